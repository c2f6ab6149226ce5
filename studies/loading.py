"""Reading a study from the database, in the same few queries however many accounts it has."""

from dataclasses import replace

from accounts.loading import book_reserves, load_ledgers, present_parameters
from accounts.models import Account, PresentParameters
from analysis.curve_tables import curve_library
from analysis.depreciation import DepreciationParameters
from depmath.problems import InputError
from studies.models import Selection, Study
from studies.schedules import AccountInputs, StudyInputs


def load_inputs(study: Study, around: Account | None = None) -> StudyInputs:
    """Loads the study's inputs, with account ids as keys.

    With `around`, it loads only the accounts that this account's figures depend on.
    """
    conventions = study.parsed_conventions
    selections = {selection.account_id: selection for selection in study.selections.all()}
    listed = study.accounts()
    if around is not None:
        own = selections.get(around.pk, Selection()).proposed.under(conventions)
        pooled = own.reserve_treatment == "redistribute"
        listed = listed.filter(function=around.function) if pooled else listed.filter(pk=around.pk)
    accounts = list(listed)
    ledgers = load_ledgers(accounts, study.year)
    reserves, approved = book_reserves(accounts, study.year), present_parameters(accounts)

    def inputs_of(account: Account) -> AccountInputs:
        reserve, present = reserves.get(account.pk), approved.get(account.pk)
        imported = AccountInputs(
            key=account.pk,
            number=account.number,
            title=account.title,
            function=account.function,
            site=account.site,
            unit=account.unit,
            ledger=ledgers.get(account.pk),
            book_reserve=None if reserve is None else reserve / 100,
            present=_imported_parameters(present) if present else None,
            present_rate_percent=present.rate_percent if present else None,
        )
        return _selected(imported, selections[account.pk]) if account.pk in selections else imported

    curves = curve_library(study.owner_id, study.utility_id)
    return StudyInputs(study.year, tuple(map(inputs_of, accounts)), conventions, curves)


def _selected(imported: AccountInputs, selection: Selection) -> AccountInputs:
    plan = {int(year): amount for year, amount in selection.planned_additions.items()}
    inputs = replace(imported, proposed=selection.proposed, planned_additions=plan)
    if selection.book_reserve is not None:
        inputs = replace(inputs, book_reserve=selection.book_reserve)
    if selection.present is not None:
        inputs = replace(inputs, present=DepreciationParameters.parse(selection.present))
    if selection.present is not None or selection.present_rate_percent is not None:
        inputs = replace(inputs, present_rate_percent=selection.present_rate_percent)
    return inputs


def _imported_parameters(row: PresentParameters) -> DepreciationParameters | None:
    """Parses imported parameters. None if they are out of range, so only the rate is used."""
    values = {
        "curve": row.curve or None,
        "net_salvage_percent": row.net_salvage_percent,
        "final_retirement": row.final_retirement,
    }
    try:
        return DepreciationParameters.parse(values)
    except InputError:
        return None
