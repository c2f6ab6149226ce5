"""A study's report and workpapers, the narrative in them, and previews of them.

Only `narrative` and `previews` need Django. The rest works from a frozen study alone.
"""

from collections.abc import Callable

from analysis.kind import Inputs
from filings.archive import FrozenStudy

REPORT, WORKBOOK = "report.pdf", "workpapers.xlsx"
TITLES = {REPORT: "Report (PDF)", WORKBOOK: "Workpapers (Excel)"}


def attachments_of(
    frozen: FrozenStudy, progress: Callable[[float], None] = Inputs.progress
) -> dict[str, bytes]:
    """Builds the report and the workpapers, and returns them by file name.

    They go into both of a version's archives, so they hold no transactions.
    """
    # Imported late: only workers need matplotlib and typst.
    from filings.documents.report.pdf import build_report
    from filings.documents.workbook import build_workbook

    report = build_report(frozen, lambda fraction: progress(0.85 * fraction))
    return {REPORT: report, WORKBOOK: build_workbook(frozen)}
