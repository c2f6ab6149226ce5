from typing import Any

from django import template
from django.forms import BoundField

from analysis.kinds.shared.formulas import family_of
from exhibits import Table

register = template.Library()
register.filter("short_name", family_of)


@register.inclusion_tag("studies/bench/_ranking.html", takes_context=True)
def bench_ranking(
    context: template.Context, table: Table, ranking_warning: str = ""
) -> dict[str, Any]:
    """Draws a ranking, in which a row with a `curve` becomes the candidate when it is clicked."""
    rows = [(row, [(column, column.text(row)) for column in table.columns]) for row in table.rows]
    # The bench's own measure is explained just above, with the candidate.
    explained = [c for c in table.columns if c.help and c != context["bench"].fit_column]
    shown = {
        "table": table,
        "rows": rows,
        "ranking_warning": ranking_warning,
        "explained": explained,
    }
    return shown | {"request": context["request"]}


@register.inclusion_tag("studies/bench/_fields.html")
def bench_fields(*fields: BoundField) -> dict[str, Any]:
    return {"fields": fields}
