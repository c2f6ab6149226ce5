"""What the report and the workbook both say about a version and its exhibits. No Django."""

from typing import NotRequired, TypedDict

from analysis.kinds.actuarial.curve_fit import CurveFitResult
from analysis.kinds.salvage.net_salvage import NetSalvageResult
from analysis.kinds.unaged.spr import SprResult
from depmath.bands import band_label
from exhibits.declarations import HasWarnings
from exhibits.formats import sentence_case
from filings.archive import FrozenRun, FrozenStudy

NARRATIVE_SECTIONS = {
    "introduction": "Introduction",
    "findings": "Findings",
    "methods": "Discussion of methods",
    "conclusion": "Conclusion",
}
"""What the analyst may write, besides a discussion of each account."""

SCOPE_WARNINGS = ("exclusions", "combined_accounts", "salvage_base", "salvage_left_out")
"""Codes of the warnings that are printed as part of an exhibit's scope."""


class CaptionedParameters(TypedDict):
    """The parameters of a `curve-fit` run that captions state."""

    t_cut_percent: NotRequired[float | None]


def version_status(frozen: FrozenStudy) -> str:
    """Returns the line on every page that says which version it is. It holds no user's text."""
    contents = frozen.contents
    simulated = "Simulated records. " if contents.is_simulated else ""
    if not contents.number:
        return f"{simulated}DRAFT of {contents.filed_at:%Y-%m-%d %H:%M} UTC, not filed"
    return f"{simulated}{contents.edition.capitalize()}, digest {frozen.digest}"


def life_terms(run: FrozenRun) -> dict[str, str]:
    """The analysis, bands and T-cut of a `curve-fit` or `spr` run."""
    if run.kind == "spr":
        simulated = run.result_as(SprResult)
        return {
            "analysis": f"Simulated plant record. {_method(simulated)}",
            "bands": f"Test band {_band(simulated['test_band'])}",
            "t_cut": "none",
        }
    result = run.result_as(CurveFitResult)
    last_age, t_cut = result["last_fitted_age"], "none"
    if last_age < result["end"]["age"]:
        t_cut = f"age {last_age:g}"
    given = run.parameters_as(CaptionedParameters)
    if "t_cut_percent" in given and (percent := given["t_cut_percent"]):
        t_cut += f" (limit: {percent:g}% of the largest exposures)"
    return {
        "analysis": f"{_method(result)}. Matched by {result['criterion'].replace('_', ' ')}",
        "bands": f"Experience band {_band(result['experience'])}, "
        f"placement band {_band(result['placement'])}",
        "t_cut": t_cut,
    }


def _method(result: CurveFitResult | SprResult) -> str:
    return f"{sentence_case(result['method'])} method, in {result['measure']}"


def _band(years: list[int]) -> str:
    first, last = years
    return band_label((first, last))


def life_scope(frozen: FrozenStudy, run: FrozenRun) -> str:
    terms = life_terms(run)
    return (
        f"{terms['analysis']}. {terms['bands']}. T-cut: {terms['t_cut']}. {exclusions_of(run)} "
        f"{curve_source(frozen)}"
    )


def salvage_scope(run: FrozenRun) -> str:
    overall = run.result_as(NetSalvageResult)["overall"]
    band = band_label((overall["first_year"], overall["last_year"]))
    return f"Experience band {band}. {exclusions_of(run)} No T-cut or curve applies."


def accrual_scope(frozen: FrozenStudy) -> str:
    return (
        f"All plant on the books at December 31, {frozen.contents.year}: no band, T-cut or "
        f"exclusion applies. {curve_source(frozen)}"
    )


def exclusions_of(run: FrozenRun) -> str:
    warnings = run.result_as(HasWarnings)["warnings"]
    messages = {warning["code"]: warning["message"] for warning in warnings}
    stated = {"exclusions": "Exclusions: none."} | messages
    return " ".join(stated[code] for code in SCOPE_WARNINGS if code in stated)


def curve_source(frozen: FrozenStudy) -> str:
    return f"Curve source: {frozen.curves.source}."
