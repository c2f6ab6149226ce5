from typing import Any

from django import template
from django.forms import BoundField

from exhibits import Table

register = template.Library()


@register.inclusion_tag("studies/bench/_ranking.html", takes_context=True)
def bench_ranking(context: template.Context, table: Table, caution: str = "") -> dict[str, Any]:
    """A row with a `curve` becomes the candidate when it is clicked."""
    rows = [(row, [(column, column.text(row)) for column in table.columns]) for row in table.rows]
    return {"request": context["request"], "table": table, "rows": rows, "caution": caution}


@register.inclusion_tag("studies/bench/_fields.html")
def bench_fields(*fields: BoundField) -> dict[str, Any]:
    return {"fields": fields}
