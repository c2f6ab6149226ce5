"""One account of a filed version: its calculation, the reasons for it, and the runs behind them."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from analysis.depreciation import DepreciationParameters
from exhibits.formats import format_value
from filings.archive import FrozenAccount
from filings.archive.showing import drawn_or_listed, shown_run
from filings.archive.wording import terms_in_force
from filings.review.viewing import Viewing, version_view
from filings.views.frame import version_page
from filings.views.tracing import traced
from studies.schedules import account_exhibits, waterfall_table
from studies.schedules.declarations import FiledAccountSchedule


@require_safe
@version_view
def calculation(request: HttpRequest, viewing: Viewing, account_key: int) -> HttpResponse:
    account, frozen = viewing.account(account_key), viewing.frozen
    figures = frozen.schedule_of(account_key)
    return account_page(
        request,
        viewing,
        account,
        "Accrual",
        "filings/account.html",
        open_items=[item for item in frozen.contents.open_items if item.account == account_key],
        selections=_selections(viewing, account),
        narrative=frozen.contents.narrative.get(str(account_key)),
        **drawn_or_listed(frozen, lambda: _accrual(viewing, account, figures), "Accrual", figures),
    )


def _accrual(
    viewing: Viewing, account: FrozenAccount, figures: FiledAccountSchedule
) -> dict[str, Any]:
    lead, *by_vintage = account_exhibits(figures)
    if not figures["simulated"]:
        by_vintage = [traced(viewing, account, exhibit) for exhibit in by_vintage]
    present = {
        "Curve": figures["present_curve"] or "Not given",
        "Net salvage": format_value(figures["present_net_salvage_percent"], "percent", 1),
        "Rate": format_value(figures["present_rate_percent"], "percent"),
    }
    return {
        "lead": lead,
        "page_warnings": figures["warnings"],
        "parameters": terms_in_force(DepreciationParameters, figures["parameters"]).items(),
        "present": present.items(),
        "exhibits": [*by_vintage, *waterfall_table(figures)],
    }


def _selections(viewing: Viewing, account: FrozenAccount) -> list[dict[str, Any]]:
    figures = viewing.frozen.schedule_of(account.key)
    # Another release's schedule may lack any of these.
    curve: str | None = figures.get("curve")
    retires: str | None = figures.get("final_retirement")
    salvage: float | None = figures.get("parameters", account.proposed).get("net_salvage_percent")
    is_span = bool(retires)
    parts = {
        "life": (
            "Interim curve" if is_span else "Life",
            curve,
            "The selected curve against the records",
        ),
        "salvage": (
            "Interim net salvage" if is_span else "Net salvage",
            None if salvage is None else f"{salvage:g}%".replace("-", "−"),
            "Salvage by year",
        ),
    }
    selections = []
    for part, (title, value, exhibit_name) in parts.items():
        cited, shown, reason = (
            getattr(account, f"{part}_{n}") for n in ("run", "exhibit", "reason")
        )
        names = {shown: exhibit_name, cited: f"The run cited as evidence (run {cited})"}
        links = [(name, viewing.url("version-run", key)) for key, name in names.items() if key]
        if value or reason:
            selections.append({"title": title, "value": value, "reason": reason, "links": links})
    return selections


@require_safe
@version_view
def run(request: HttpRequest, viewing: Viewing, run_key: str) -> HttpResponse:
    filed = viewing.run(run_key)
    account, shown = viewing.account(filed.account), shown_run(filed)
    is_combined = shown.topic != "data"
    return account_page(
        request,
        viewing,
        account,
        f"{shown.title}, {f'run {run_key}' if run_key.isdecimal() else 'made at filing'}",
        "filings/run.html",
        about=shown.summary,
        filed_run=filed,
        parameters=shown.parameters.items(),
        warnings=filed.result.get("warnings"),
        exhibits=[
            traced(viewing, account, exhibit, filed, is_combined) if shown.topic else exhibit
            for exhibit in shown.exhibits
        ],
    )


def account_page(
    request: HttpRequest, viewing: Viewing, account: FrozenAccount, *naming: Any, **context: Any
) -> HttpResponse:
    """Renders an account's page, with its tabs and links to the same tab of other accounts."""
    pages = _pages_of(viewing, account)
    here = next((name for name, url in pages.items() if url == request.path), "Accrual")
    keys = [figures["key"] for figures in viewing.frozen.schedules["accounts"]]
    links = []
    for other in map(viewing.account, keys):
        theirs = _pages_of(viewing, other)
        links.append((other, theirs.get(here, theirs["Accrual"])))
    position = keys.index(account.key)
    context |= {
        "pages": pages.items(),
        "account_links": links,
        "previous_url": links[position - 1][1] if position else None,
        "next_url": links[position + 1][1] if position + 1 < len(links) else None,
    }
    return version_page(request, viewing, *naming, filed_account=account, **context)


def _pages_of(viewing: Viewing, account: FrozenAccount) -> dict[str, str]:
    """Returns the addresses of an account's tabs, by name."""
    names = {account.life_exhibit: "Life", account.salvage_exhibit: "Salvage"}
    cited = {account.life_run: "Run cited for life", account.salvage_run: "Run cited for salvage"}
    names |= {key: cited.get(key, f"Run {key}") for key in account.run_keys if key not in names}
    return {
        "Accrual": viewing.url("version-account", account.key),
        **{name: viewing.url("version-run", key) for key, name in names.items() if key},
        "Source rows": viewing.url("version-rows", account.key),
    }
