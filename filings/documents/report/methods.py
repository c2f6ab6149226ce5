"""The methods that a study used, and no others, in words fit for testimony."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import get_args

from analysis.depreciation.results import is_partly_simulated
from analysis.kinds.actuarial.curve_fit import CurveFitResult
from depmath.lifetables import LifeTableMethod
from depmath.rules import Rule, applies
from filings.archive import FrozenRun, FrozenStudy
from filings.documents.captions import curve_source
from filings.documents.report.blocks import Block, heading, paragraphs
from studies.schedules.declarations import FiledAccountSchedule

_MAX_NAMED = 12

_LIFE = {
    "retirement_rate": "Retirement rate method. For each age interval, the plant exposed to "
    "retirement and the plant retired are summed over the vintages of the placement band and the "
    "years of the experience band. Their quotient is the retirement ratio, and percent surviving "
    "is the running product of one less that ratio. Transfers, sales and excluded retirements "
    "leave the exposures without counting as retirements.",
    "original_group": "Original group method. One vintage is followed from its installation, and "
    "its percent surviving is read at each age.",
    "composite_original_group": "Composite original group method. Several vintages are followed "
    "together from their installation, age by age.",
    "multiple_original_group": "Multiple original group method. Each point is the survivors of the "
    "vintages that reached that age, over their additions. The curve need not fall steadily.",
    "individual_unit": "Individual unit method. The life table is built from retired plant alone, "
    "by its age at retirement.",
    "least_squares": "Matching by least squares. Each curve type takes the life that minimizes "
    "the squared differences from the observed percent surviving. The residual is their root mean "
    "square, in points.",
    "weighted_least_squares": "Matching by weighted least squares. Each curve type takes the life "
    "that minimizes the squared differences from the observed points, weighted by their exposures.",
    "zero_sum": "Matching by zero sum. Each curve type takes the life at which its differences "
    "from the observed percent surviving cancel.",
    "likelihood": "Matching by likelihood. Each curve type takes the life under which the observed "
    "retirements are most probable.",
    "t_cut": "T-cut. Points beyond the T-cut, where little plant is exposed, are shown but are "
    "left out of the match.",
    "spr": "Simulated plant record (SPR). Where retirements have no vintage, each curve is applied "
    "to the past additions, and takes the life that best reproduces the recorded balances or "
    "retirements of the test band. The conformance index (CI) is the mean balance over the root "
    "mean squared error. The retirement experience index (REI) is the percent of the oldest "
    "vintage that the curve has retired; a low one means that little of the curve is on record.",
}
_SALVAGE = {
    "history": "History. Net salvage is gross salvage less cost of removal, as a percent of "
    "the cost retired. It is shown by year and in moving bands; a band's percent is the "
    "quotient of its sums. The selected percent is a judgment, and each account gives its reason.",
    "life_span": "Life-span property. It retires as a whole on a probable date, with interim "
    "retirements by a survivor curve until then. Interim and terminal net salvage are weighted by "
    "the plant that retires each way, and any dismantlement cost is escalated to that date.",
}
_ACCRUAL = {
    "alg": "Average life procedure. A vintage's average life is the area under the survivor curve, "
    "and its remaining life is the area beyond its age over the fraction then surviving.",
    "vg": "Vintage group procedure. Each vintage has its own average life: either one given for "
    "it, or the life it has realized plus that which the curve expects of its survivors. A "
    "realized life leaves out what life analysis does.",
    "elg": "Equal life group procedure. The curve divides each vintage into groups of equal life, "
    "and each group is depreciated over its own life.",
    "elg_annual": "Equal life group procedure, in one-year groups. The retirements that the curve "
    "expects in each year of age form one group, which is depreciated over its own life.",
    "amortized": "Amortization. Each vintage is recovered over a fixed period, on a square curve.",
    "fixed_rate": "Rate fixed by order. The accrual is that rate times the original cost.",
    "non_depreciable": "Non-depreciable plant. It has no accrual, and is in no composite rate.",
    "remaining_life": "Remaining life technique. Calculated accrued depreciation, or theoretical "
    "reserve, is cost less net salvage, times one less the ratio of remaining to average life. The "
    "reserve is allocated to vintages in proportion to it. A vintage's annual accrual is its cost "
    "less net salvage and allocated reserve, over its remaining life. A vintage past the end of "
    "its curve takes its reserve first, and any shortfall is recovered in one year.",
    "whole_life": "Whole life technique. A vintage's annual accrual is its cost less net salvage, "
    "over its average life, whatever the book reserve.",
    "amortize": "Amortized reserve imbalance. The difference between theoretical and book reserve "
    "is spread evenly over a set number of years, and added to the whole-life accrual.",
    "redistribute": "Redistributed reserves. Within a function, book reserves are pooled and "
    "shared in proportion to the theoretical reserves.",
    "curve": "Simulated vintages. An unaged account's vintages are what the selected curve leaves "
    "of each year's additions, scaled to the book balance. Retirements that are out of life "
    "analysis leave as sales do.",
    "computed_mortality": "Computed mortality. An unaged account's vintages are found by aging "
    "each year's recorded retirements by the shape of the selected curve. Those that are out of "
    "life analysis leave as sales do.",
    "partly_aged": "Partly aged plant. Entries that have a vintage keep it. Retirements without "
    "one are spread over the plant of their year by the selected curve, and an opening balance "
    "without one is aged by that curve. Each account gives the amount that is simulated.",
    "filing": "Rounding. Remaining lives are rounded to hundredths of a year and amounts to whole "
    "dollars, vintage by vintage.",
    "exact": "Rounding. Nothing is rounded before it is printed. Printed rows are rounded so as to "
    "add up to their totals.",
}
_LIFE_TABLES = get_args(LifeTableMethod)
_AMENDMENTS: dict[Rule, tuple[Sequence[str], str]] = {
    Rule.RESERVE_CAP: (
        ["remaining_life"],
        "No vintage is allocated more than its cost less net salvage while another has less.",
    ),
    Rule.ONE_YEAR_RECOVERY: (
        ["remaining_life"],
        "Where less than a year of life remains, any reserve imbalance is spread over one year.",
    ),
    Rule.FILING_ROUNDING: (
        ["filing"],
        "Reserve ratios are rounded to five decimals; under equal life groups, rates and reserve "
        "ratios are rounded to four.",
    ),
    Rule.INCOMING_PLANT: (
        ["retirement_rate"],
        "Plant that is acquired or transferred in is exposed in the year that it comes.",
    ),
    Rule.REVERSALS: (["retirement_rate"], "A reversal undoes the retirement that it reverses."),
    Rule.STRAGGLERS: (
        ["likelihood"],
        "Ages at which little but stragglers beyond the curve's end is exposed are left out.",
    ),
    Rule.PAIRED_REVERSALS: (
        [*_LIFE_TABLES, "spr"],
        "A negative retirement is paired with any equal retirement of the same vintage, if it has "
        "one, and both are left out, whatever else was retired in its year.",
    ),
    Rule.REVERSAL_CLASS: (
        ["history"],
        "The reversal of an outlier, final or reimbursed retirement takes that class, and is left "
        "out or counted with it.",
    ),
    Rule.AGED_YEARS: (
        _LIFE_TABLES,
        "For a partly aged account, only the years or vintages that are aged are used.",
    ),
    Rule.OLD_PLANT_APART: (
        ["partly_aged"],
        "Where the records show that only older plant lacks vintages, such retirements are spread "
        "over that plant alone.",
    ),
    Rule.LONE_BALANCE: (
        ["curve"],
        "An opening balance, even one that is the only entry, is spread over the vintages up to "
        "its year.",
    ),
    Rule.WHOLE_LIFE_FLOOR: (
        ["whole_life"],
        "The accrual stops when the vintage passes its curve's end.",
    ),
}
"""The methods that each rule affects, and what it adds to their text in a study that follows it."""
_CURVES = (
    "A survivor curve gives the percent of plant that is still in service at each age. It is named "
    "by its average life and type: 55-R2.5 is the Iowa type R2.5 with a life of 55 years. Plant is "
    "taken to be installed at mid-year. {source} The built-in Iowa curves are computed from "
    "equations that were not transcribed from Winfrey's Bulletin 125. Those of 18 types were "
    "recalled by a language model and checked against Jensen (1983) and a filed study; the "
    "constants of L4, O2, O3 and O4 were fitted to Jensen's tables."
)

Use = dict[str, list[str]]
"""By method, the labels of the accounts that use it."""


def methods_used(frozen: FrozenStudy) -> Iterator[Block]:
    texts = {"Life analysis": dict(_LIFE), "Net salvage": _SALVAGE, "Accruals": dict(_ACCRUAL)}
    uses: dict[str, Use] = {topic: defaultdict(list) for topic in texts}
    life, salvage, accrual = uses.values()
    accounts = frozen.schedules["accounts"]
    for figures in accounts:
        account = frozen.accounts[figures["key"]]
        found: list[tuple[Use, str]] = [(accrual, name) for name in _accrual_methods(figures)]
        for key in filter(None, dict.fromkeys((account.life_exhibit, account.life_run))):
            run = frozen.run(key)
            found += [(life, name) for name in _life_methods(run)]
            texts["Life analysis"].setdefault(
                run.kind, f"{run.declaration.title}. {run.declaration.summary}"
            )
        if account.salvage_exhibit:
            found.append((salvage, "history"))
        if figures["final_retirement"] and figures["curve"]:
            found.append((salvage, "life_span"))
        if figures["curve"] and (floor := figures["parameters"]["minimum_remaining_life"]):
            text = _floor_in_words(floor, figures)
            texts["Accruals"][text] = text
            found.append((accrual, text))
        for use, name in found:
            use[name].append(account.label)

    yield heading("Survivor curves", 2)
    yield from paragraphs(_CURVES.format(source=curve_source(frozen)))
    for topic, use in uses.items():
        if use:
            yield heading(topic, 2)
        for name, text in texts[topic].items():
            if name in use:
                added = (s for r, (of, s) in _AMENDMENTS.items() if name in of and applies(r))
                lead, rest = " ".join([text, *added]).split(". ", 1)
                yield from paragraphs(f"{rest} {_users(use[name], len(accounts))}", f"{lead}.")


def _life_methods(run: FrozenRun) -> list[str]:
    if run.kind != "curve-fit":
        return [run.kind]
    result = run.result_as(CurveFitResult)
    is_cut = result["last_fitted_age"] < result["end"]["age"]
    return [result["method"], result["criterion"], *(["t_cut"] if is_cut else [])]


def _accrual_methods(figures: FiledAccountSchedule) -> Iterator[str]:
    given = figures["parameters"]
    treatment, reserve = given["treatment"], given["reserve_treatment"]
    if not figures["complete"]:
        return
    yield given["procedure"] if treatment == "depreciated" else treatment
    if treatment in ("depreciated", "amortized"):
        yield "whole_life" if reserve == "amortize" else given["technique"]
        if reserve != "remaining_life":
            yield reserve
    if figures["simulated"] and figures["curve"]:
        yield "partly_aged" if is_partly_simulated(figures) else given["simulated_vintages"]
    if treatment != "non_depreciable":
        yield given["rounding"]


def _users(labels: list[str], everyone: int) -> str:
    labels = list(dict.fromkeys(labels))
    if len(labels) > _MAX_NAMED:
        return f"Used for {len(labels)} of the {everyone} accounts."
    return f"Used for {'accounts' if labels[1:] else 'account'} {'; '.join(labels)}."


def _floor_in_words(floor: float, figures: FiledAccountSchedule) -> str:
    given = figures["parameters"]
    years = "1 year" if floor == 1 else f"{floor:g} years"
    if given["reserve_treatment"] == "amortize" and applies(Rule.WHOLE_LIFE_FLOOR):
        return "Minimum remaining life. None applies where the imbalance is amortized."
    if given["technique"] == "whole_life" and applies(Rule.WHOLE_LIFE_FLOOR):
        return (
            f"Minimum remaining life. A vintage short of its curve's end has at least {years}, or "
            "its average life if that is less."
        )
    return f"Minimum remaining life. No vintage has less than {years}."
