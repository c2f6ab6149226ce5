from analysis.kind import Inputs, Kind, Result
from analysis.kinds._curve_search import candidate_name
from analysis.kinds._lab import findings_table
from analysis.parameters import Parameters
from depmath.lab import rerun_jensen
from depmath.lab.jensen import Study
from exhibits import Chart, Column, Exhibit, Row, Series, Table, rows_of

_CURVES = {
    "retirement_rate": "Retirement rate",
    "printed_retirement_rate": "Retirement rate, printed",
    "spr": "SPR",
    "printed_spr": "SPR, printed",
}
_RESERVES = {
    "book": "Books",
    "retirement_rate": "Retirement rate",
    "spr_actual": "SPR, actual vintages",
    "spr_simulated": "SPR, simulated vintages",
}
_ACCRUALS = {"book": "Books", "retirement_rate": "Retirement rate", "spr": "SPR"}
_ACCOUNTS = (
    "Account O1-15,5 installs 1,000 a year from 1940 to 1960 on the O1 curve, with vintage lives "
    "falling from 15 years to 5. Each study reads five years. The retirement rate band reaches "
    "back to 1960 after that, to have early ages. Marked rows differ in curve type: where the stub "
    "is short or balances fall, several types fit alike."
)


class RerunJensenParameters(Parameters):
    pass


def compute(inputs: Inputs, parameters: RerunJensenParameters) -> Result:
    outcome = rerun_jensen()
    accounts = [
        {
            "name": account.name,
            "studies": [_study(study) for study in account.studies],
            "years": rows_of(
                year=account.years,
                **{f"reserve_{k}": series.tolist() for k, series in account.reserves.items()},
                **{f"accrual_{k}": series.tolist() for k, series in account.accruals.items()},
            ),
        }
        for account in outcome.accounts
    ]
    return {"findings": outcome.findings, "accounts": accounts}


def _study(study: Study) -> Result:
    curves = {key: getattr(study, key) for key in _CURVES}
    names = {key: c and candidate_name(c.type.name, c.life) for key, c in curves.items()}
    same = all(
        curves[key].type is curves[f"printed_{key}"].type
        for key in ("retirement_rate", "spr")
        if curves[key]
    )
    return {"year": study.year, "same_types": same, **names}


def exhibits(result: Result) -> list[Exhibit]:
    accounts = result["accounts"]
    place = [Column("account", "Account"), Column("year", "Year", "year")]
    studies = [
        row | {"account": account["name"], "_style": "" if row["same_types"] else "flagged"}
        for account in accounts
        for row in account["studies"]
    ]
    amounts = [
        Column(f"{prefix}_{key}", f"{prefix.title()}: {label}", "dollars")
        for prefix, labels in (("reserve", _RESERVES), ("accrual", _ACCRUALS))
        for key, label in labels.items()
    ]
    return [
        findings_table(
            result,
            "Her depreciation is in charts, so only her conclusions can be checked.",
        ),
        Table(
            "Curves indicated (her Tables 2, 20 and 21)",
            [*place, *(Column(key, title) for key, title in _CURVES.items())],
            studies,
            note=_ACCOUNTS,
        ),
        *(
            _chart(account, "Accumulated depreciation", "reserve", _RESERVES)
            for account in accounts
        ),
        *(_chart(account, "Annual accrual", "accrual", _ACCRUALS) for account in accounts),
        Table(
            "Depreciation by year",
            place + amounts,
            [
                row | {"account": account["name"]}
                for account in accounts
                for row in account["years"]
            ],
            note="The books use each vintage's own true curve. A reserve can be negative under O3 "
            "or O4, whose survivors have more years left than new plant does.",
        ),
    ]


def _chart(account: Row, title: str, prefix: str, labels: dict[str, str]) -> Chart:
    series = [
        Series.of(
            label,
            account["years"],
            "year",
            f"{prefix}_{key}",
            "dashed" if key == "book" else "line",
        )
        for key, label in labels.items()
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
)
