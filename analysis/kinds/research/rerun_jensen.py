from analysis.kind import Inputs, Kind
from analysis.kinds.research._lab import findings_table, stored_findings
from analysis.kinds.research.rerun_jensen_result import (
    JensenStudiedAccount,
    JensenStudy,
    JensenYear,
    RerunJensenResult,
)
from analysis.kinds.shared.curve_search import candidate_name
from analysis.parameters import Parameters
from depmath.curves import Curve
from depmath.lab import rerun_jensen
from depmath.lab.jensen import Study
from exhibits import Chart, Column, Exhibit, Series, Table
from exhibits.declarations import columns_of, declared_rows

_CURVES = ("retirement_rate", "printed_retirement_rate", "spr", "printed_spr")
_ACCOUNTS = (
    "Account O1-15,5 installs 1,000 a year from 1940 to 1960 on the O1 curve, with vintage lives "
    "falling from 15 years to 5. Each study reads five years. The retirement rate band reaches "
    "back to 1960 after that, to have early ages. Marked rows differ in curve type: where the stub "
    "is short or balances fall, several types fit alike."
)


class RerunJensenParameters(Parameters):
    pass


def compute(inputs: Inputs, parameters: RerunJensenParameters) -> RerunJensenResult:
    outcome = rerun_jensen()
    accounts: list[JensenStudiedAccount] = [
        {
            "name": account.name,
            "studies": [_study(study) for study in account.studies],
            "years": declared_rows(
                JensenYear,
                year=account.years,
                **{f"reserve_{k}": series.tolist() for k, series in account.reserves.items()},
                **{f"accrual_{k}": series.tolist() for k, series in account.accruals.items()},
            ),
        }
        for account in outcome.accounts
    ]
    return {"findings": stored_findings(outcome.findings), "accounts": accounts, "warnings": []}


def _study(study: Study) -> JensenStudy:
    by_rate, printed_by_rate = study.retirement_rate, study.printed_retirement_rate
    pairs = ((by_rate, printed_by_rate), (study.spr, study.printed_spr))
    return {
        "year": study.year,
        "same_types": all(hers and ours.type is hers.type for ours, hers in pairs if ours),
        "retirement_rate": _name(by_rate) if by_rate else None,
        "printed_retirement_rate": _name(printed_by_rate) if printed_by_rate else None,
        "spr": _name(study.spr),
        "printed_spr": _name(study.printed_spr),
    }


def _name(curve: Curve) -> str:
    return candidate_name(curve.type.name, curve.life)


def exhibits(result: RerunJensenResult) -> list[Exhibit]:
    accounts = result["accounts"]
    of_account = Column("account", "Account")
    studies = [
        row | {"account": account["name"], "_style": "" if row["same_types"] else "flagged"}
        for account in accounts
        for row in account["studies"]
    ]
    return [
        findings_table(
            result,
            "Her depreciation is in charts, so only her conclusions can be checked.",
        ),
        Table(
            "Curves indicated (her Tables 2, 20 and 21)",
            [of_account, *columns_of(JensenStudy, "year", *_CURVES)],
            studies,
            note=_ACCOUNTS,
        ),
        *(_chart(account, "Accumulated depreciation", "Reserve: ") for account in accounts),
        *(_chart(account, "Annual accrual", "Accrual: ") for account in accounts),
        Table(
            "Depreciation by year",
            [of_account, *columns_of(JensenYear)],
            [
                row | {"account": account["name"]}
                for account in accounts
                for row in account["years"]
            ],
            note="The books use each vintage's own true curve. A reserve can be negative under O3 "
            "or O4, whose survivors have more years left than new plant does.",
        ),
    ]


def _chart(account: JensenStudiedAccount, title: str, prefix: str) -> Chart:
    """A line for each column whose title begins with `prefix`."""
    series = [
        Series.of(
            column.title.removeprefix(prefix),
            account["years"],
            "year",
            column.key,
            "dashed" if column.key.endswith("_book") else "line",
        )
        for column in columns_of(JensenYear)
        if column.title.startswith(prefix)
    ]
    return Chart(f"{title}: {account['name']}", "Year", "Dollars", series)


KIND = Kind(
    name="rerun-jensen",
    title="Jensen (1983), rerun",
    summary="SPR against the retirement rate method as lives drift, and the depreciation of each.",
    topic="research",
    needs="nothing",
    parameters=RerunJensenParameters,
    compute=compute,
    exhibits=exhibits,
    uses_curves=False,
    result=RerunJensenResult,
)
