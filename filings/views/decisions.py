"""What was decided about a filed version's records."""

from collections.abc import Iterable
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from exhibits import Column, Table
from filings.archive.wording import decisions_of, labels_of
from filings.review.viewing import Viewing, version_view
from filings.views.frame import version_page


def account_cell(viewing: Viewing, keys: tuple[int, ...], route: str = "version-account") -> Any:
    links = {"account": viewing.url(route, keys[0])} if keys else {}
    return {"account": labels_of(viewing.frozen, keys), "_links": links}


@require_safe
@version_view
def listing(request: HttpRequest, viewing: Viewing) -> HttpResponse:
    exhibits = [decisions_table(viewing)]
    return version_page(
        request, viewing, "Data decisions", tab="version-decisions", exhibits=exhibits
    )


def decisions_table(viewing: Viewing, keys: Iterable[int] | None = None) -> Table:
    """Tabulates the decisions about the accounts in `keys`, or about all accounts."""
    rows = [
        vars(decided) | account_cell(viewing, decided.accounts, "version-rows")
        for decided in decisions_of(viewing.frozen)
        if keys is None or set(decided.accounts).intersection(keys)
    ]
    titles = {"account": "Account", "kind": "Decision", "what": "What", "reason": "Reason"}
    columns = [Column(key, title) for key, title in titles.items()]
    empty = (
        "The analyst excluded, corrected and combined nothing: the records were used as imported."
    )
    return Table("Exclusions, corrections and explanations", columns, rows, empty=empty)
