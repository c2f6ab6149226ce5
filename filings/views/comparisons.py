"""What changed from one filed version to another."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from filings.review.comparison.declarations import AccountDifference
from filings.review.comparison.exhibits import changes_table, difference_exhibits
from filings.review.comparison.statements import compare_versions
from filings.review.viewing import Viewing, version_view, viewing_of, visible_versions
from filings.views.frame import version_page


@require_safe
@version_view
def comparison(request: HttpRequest, viewing: Viewing) -> HttpResponse:
    version, asked = viewing.version, request.GET.get("with", "")
    others = list(visible_versions(request).exclude(pk=version.pk))
    own = [other for other in others if other.study_id == version.study_id]
    usual = next((other for other in own if other.number < version.number), next(iter(own), None))
    context: dict[str, Any] = {"others": others}
    if other_id := (asked if asked.isdecimal() and len(asked) < 19 else usual and usual.pk):
        other = viewing_of(request, other_id)
        context |= _compared(other, viewing) | {"other": other.version}
        other.log("opened", "Comparison with another version")
    return version_page(request, viewing, "Compare versions", "filings/comparison.html", **context)


def _compared(before: Viewing, after: Viewing) -> dict[str, Any]:
    data = compare_versions(before.frozen, after.frozen)
    sides = (f"Version {before.version.number}", f"Version {after.version.number}")
    if before.version.study_id != after.version.study_id:
        sides = ("The other version", "This version")

    def link(account: AccountDifference) -> str:
        if account["key"]:
            return after.url("version-account", account["key"])
        return before.url("version-account", account["present_key"])

    exhibits = difference_exhibits(data, sides, link, changes_table(data["changes"], sides))
    return {"warnings": data["warnings"], "exhibits": exhibits}
