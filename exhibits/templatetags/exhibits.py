import re
from collections.abc import Iterable
from numbers import Real
from typing import Any

from django import template
from django.core.exceptions import NON_FIELD_ERRORS
from django.forms import BaseForm
from django.template.loader import render_to_string
from django.utils.html import format_html, format_html_join, json_script
from django.utils.safestring import SafeString

from exhibits import Chart, Column, Exhibit, HeatMap, Row, Table
from exhibits.downloads import offer_csv
from exhibits.figures import plotly_figure
from exhibits.formats import Format, format_value

register = template.Library()

_DASHED_WORD = re.compile(r"[\d.]{1,6}[-–]\S{1,8}")


@register.simple_tag(takes_context=True)
def exhibit(context: template.Context, item: Exhibit) -> str:
    values: dict[str, Any] = {"exhibit": item}
    if isinstance(item, Table):
        values |= {
            "body": _body(item),
            "csv_url": offer_csv(context["request"], item),
            "sortable": len(item.rows) > 2 and not item.is_one_page,
            "is_all_figures": all(column.is_numeric for column in item.columns),
            "explained": [column for column in item.columns if column.help],
        }
    elif isinstance(item, Chart | HeatMap):
        values["figure"] = json_script(plotly_figure(item))
    return render_to_string(item.template, values)


@register.simple_tag(takes_context=True)
def csv_url(context: template.Context, table: Table) -> str:
    """Returns the CSV address of a table that a template draws its own way."""
    return offer_csv(context["request"], table)


@register.simple_tag
def cell(value: Any, style: Format = "number", digits: int | None = None) -> SafeString:
    """A figure's `<td>`, for a table that a template draws its own way."""
    return _cell(Column("value", "", style, digits), {"value": value})


@register.inclusion_tag("exhibits/warnings.html")
def warnings(items: Iterable[Any]) -> dict[str, Any]:
    return {"warnings": items}


@register.filter
def has_hidden_fault(form: BaseForm) -> bool:
    """Whether “More options” may hide an error: one in an advanced field, or of the whole form."""
    return any(
        getattr(form.fields.get(name), "advanced", name == NON_FIELD_ERRORS) for name in form.errors
    )


@register.filter
def dollars(value: Any, digits: int = 0) -> str:
    return format_value(value, "dollars", digits)


@register.filter
def number(value: Any, digits: int = 2) -> str:
    return format_value(value, "number", digits)


@register.filter
def percent(value: Any, digits: int = 2) -> str:
    return format_value(value, "percent", digits)


def _body(table: Table) -> SafeString:
    # Built here because a template loop over thousands of cells is several times slower.
    return format_html_join(
        "\n",
        '<tr class="{}"{}>{}</tr>',
        (
            (
                row.get("_style", ""),
                " data-fixed" if row.get("_fixed") else "",
                SafeString("".join(_cell(column, row) for column in table.columns)),
            )
            for row in table.rows
        ),
    )


def _cell(column: Column, row: Row) -> SafeString:
    text = content = column.text(row)
    if content and (url := row.get("_links", {}).get(column.key)):
        content = format_html('<a href="{}">{}</a>', url, content)
    if not column.is_numeric:
        # A browser would break 1996–2025 or 55-R2.5 at the dash.
        unbroken = SafeString(' class="unbroken"' if _DASHED_WORD.fullmatch(text) else "")
        return format_html("<td{}>{}</td>", unbroken, content)
    value = row.get(column.key)
    sort_key = value if isinstance(value, Real) else ""
    classes = "num bracketed" if text.endswith(")") else "num"
    return format_html('<td class="{}" data-value="{}">{}</td>', classes, sort_key, content)
