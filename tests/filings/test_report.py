import io
import re
from dataclasses import replace

import pytest
from pypdf import PdfReader

from depmath.rules import rules_of, under_rules
from exhibits import Chart, Series
from exhibits.formats import format_value
from filings.documents.captions import life_terms
from filings.documents.report.drawing import chart_svg
from filings.documents.report.ferc import ferc_table
from filings.documents.report.methods import methods_used
from filings.documents.report.pdf import build_report
from studies.schedules import study_schedules
from tests.filings.plain_frozen import frozen_of
from tests.ledgers import ledger_of
from tests.studies.plain_studies import account, study

pytestmark = pytest.mark.django_db

MARKUP = '#read("x") $a^2$ *b* <c> @d // e \\f'


def squeezed(text):
    """Extraction does not keep spaces faithfully."""
    return re.sub(r"[\s\u200b\u2060]", "", text)


def pages_of(pdf):
    return [squeezed(page.extract_text()) for page in PdfReader(io.BytesIO(pdf)).pages]


def numbered(*accounts, **conventions):
    return study(*(replace(own, key=key) for key, own in enumerate(accounts, 1)), **conventions)


@pytest.fixture(scope="module")
def demo_pages(small_demo):
    return pages_of(build_report(small_demo))


def test_every_page_has_its_number_and_the_digest(demo_pages, small_demo):
    for number, page in enumerate(demo_pages, start=1):
        assert f"Page{number}of{len(demo_pages)}" in page
        assert small_demo.digest in page
        assert "DRAFT" not in page


def test_the_contents_lead_to_each_account_with_its_reasons_and_exhibits(demo_pages, small_demo):
    for own in small_demo.accounts.values():
        name = squeezed(f"Account {own}")
        first = int(re.search(rf"{re.escape(name)}\.+(\d+)", demo_pages[1])[1])
        assert name in demo_pages[first - 1] and name not in demo_pages[first - 2]
        text = "".join(page for page in demo_pages[first - 1 :] if name in page)
        wanted = [own.life_reason, own.salvage_reason]
        figures = small_demo.schedule_of(own.key)
        if figures["curve"]:
            wanted += ["Percent surviving", format_value(figures["annual_accrual"], "dollars")]
            wanted.append(format_value(figures["vintages"][-1]["cost"], "dollars", 2))
        if own.life_exhibit:
            is_spr = small_demo.run(own.life_exhibit).kind == "spr"
            wanted += ["SPR ranking" if is_spr else "Life table", "Net salvage by year"]
        assert [words for words in wanted if squeezed(words) not in text] == [], own


def test_a_long_table_repeats_its_headings_and_scope(demo_pages, small_demo):
    poles = next(own for own in small_demo.accounts.values() if own.number == "364")
    result = small_demo.run(poles.life_exhibit).result
    (first, last), warnings = result["experience"], result["warnings"]
    excluded = [warning["message"] for warning in warnings if warning["code"] == "exclusions"]
    cut = result["last_fitted_age"]
    t_cut = f"age {cut:g}" if cut < result["end"]["age"] else "none"
    wanted = [f"Experience band {first}–{last}", f"T-cut: {t_cut}"]
    wanted += ["Retirement ratio", "Built-in Iowa curves", *(excluded or ["Exclusions: none"])]
    pages = [page for page in demo_pages if "Account364:Lifetable" in page]
    assert len(pages) > 1
    assert [words for words in wanted for page in pages if squeezed(words) not in page] == []


def test_a_caption_states_the_limit_on_exposures_only_if_the_run_had_one(small_demo):
    exhibits = (
        small_demo.run(a.life_exhibit) for a in small_demo.accounts.values() if a.life_exhibit
    )
    run = next(run for run in exhibits if run.kind == "curve-fit")

    def t_cut(**parameters):
        return life_terms(run.model_copy(update={"parameters": parameters}))["t_cut"]

    assert "limit" not in t_cut() + t_cut(t_cut_percent=None)
    assert t_cut(t_cut_percent=1.5) == f"{t_cut()} (limit: 1.5% of the largest exposures)"


def test_only_the_methods_used_are_described():
    pdf = build_report(frozen_of(numbered(account("1", procedure="elg"), technique="whole_life")))
    text = "".join(pages_of(pdf))
    assert "Equallifegroupprocedure" in text and "Wholelifetechnique" in text
    assert "Averagelifeprocedure" not in text and "Remaininglifetechnique" not in text


def methods_under(release, frozen):
    with under_rules(rules_of(release)):
        blocks = list(methods_used(frozen))
    return {block["lead"]: " ".join(block["lines"]) for block in blocks if "lead" in block}


def test_the_methods_describe_reversals_by_the_rules_of_the_filing(small_demo):
    earlier, later = (methods_under(release, small_demo) for release in ("0.3.0", "0.3.1"))
    for method, words in (
        ("Retirement rate method.", "paired with any equal retirement"),
        ("Simulated plant record (SPR).", "paired with any equal retirement"),
        ("History.", "takes that class"),
    ):
        assert words in later[method] and words not in earlier[method]


def test_the_methods_say_that_a_whole_life_floor_stops_at_the_average_life():
    inputs = numbered(account("1"), technique="whole_life", minimum_remaining_life=12)
    frozen, method = frozen_of(inputs), "Minimum remaining life."
    assert frozen.schedule_of(1)["vintages"][0]["remaining_life"] == pytest.approx(10)
    assert "12 years, or its average life" in methods_under("0.3.1", frozen)[method]
    assert "No vintage has less than 12 years." in methods_under("0.3.0", frozen)[method]


def test_the_summarys_sentence_and_its_table_round_alike():
    inputs = numbered(account("364", 1000.3), account("360", 100.2, treatment="non_depreciable"))
    text = "".join(pages_of(build_report(frozen_of(inputs))))
    assert "Totaldepreciableplant1,001" in text and "$1,001ofdepreciableplant" in text


def test_users_text_is_printed_as_typed_and_a_draft_is_marked():
    accounts = [replace(account(MARKUP), title="W" * 200), account("2", curve=None)]
    narrative = {"introduction": f"First {MARKUP}\n\nSecond\x07", "2": f"Own {MARKUP}"}
    frozen = frozen_of(
        numbered(*accounts), f"Why {MARKUP}", title=MARKUP, number=0, narrative=narrative
    )
    pages = pages_of(build_report(frozen))
    assert squeezed(MARKUP) in pages[0]
    for lead in ("First", "Own", "Why", "Account"):
        assert squeezed(lead + MARKUP) in "".join(pages)
    assert all("DRAFT" in page and frozen.digest not in page for page in pages)
    assert "nototalyet" in "".join(pages)


def test_a_chart_has_no_colour_and_reads_no_mathematics():
    styles = ("line", "dashed", "points", "line_points", "bars", "band")
    series = [Series("_$\\bad{$ <b>", [1, 2], [1, None], style, [2, 3]) for style in styles]
    svg = chart_svg(Chart("", "$x^2$", "y", series))
    assert svg.count("_$\\bad{$ &lt;b&gt;") == len(styles) and "$x^2$" in svg
    inks = re.findall(r"(?:fill|stroke): #(..)(..)(..)", svg)
    assert inks and all(red == green == blue for red, green, blue in inks)


def test_ferc_factors():
    two = ledger_of((2011, 2011, "addition", 3e6), (2016, 2016, "addition", 1e6)).through(2020)
    inputs = numbered(
        account("364", 2_000_400, 600_120, net_salvage_percent=-20),
        account("365", curve="SQ", final_retirement="2031-06-30", inputs={"ledger": two}),
        account("360", treatment="non_depreciable"),
    )
    rows = {row.get("label"): row for row in ferc_table(study_schedules(inputs)).rows}
    keys = ("base", "service_life", "net_salvage_percent", "rate_percent", "remaining_life")
    assert [rows["364"][key] for key in keys] == pytest.approx([2000, 10, -20, 12, 7.5])
    assert rows["364"]["curve_type"] == "SQ"
    # Lives of 20 and 15 years, from the middle of each vintage's year.
    assert rows["365"]["service_life"] == pytest.approx(4 / (3 / 20 + 1 / 15))
    assert "360" not in rows
