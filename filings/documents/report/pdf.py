"""Typesetting the report."""

import json
import shutil
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

import matplotlib
import typst

from analysis.kind import Inputs
from depmath.rules import under_rules
from filings.archive import FrozenStudy
from filings.documents.captions import version_status
from filings.documents.report import blocks
from filings.documents.report.accounts import account_blocks
from filings.documents.report.chapters import closing_sections, cover, opening_sections

# DejaVu has the symbols that the text face lacks. For other scripts, the system's fonts are tried.
_FONTS = Path(matplotlib.get_data_path()) / "fonts" / "ttf"


def build_report(frozen: FrozenStudy, progress: Callable[[float], None] = Inputs.progress) -> bytes:
    """Builds the PDF from the stored figures and runs alone. It holds no transaction."""
    # Under the filing's own rules, so that it describes the methods that gave its figures.
    with under_rules(frozen.contents.own_rules):
        return _report(frozen, progress)


def _report(frozen: FrozenStudy, progress: Callable[[float], None]) -> bytes:
    sections, accounts = opening_sections(frozen), frozen.schedules["accounts"]
    with tempfile.TemporaryDirectory() as folder:
        press = _Press(Path(folder))
        # Set one at a time, since typst needs about 4 MB for each page of tables that it holds.
        for done, figures in enumerate(accounts):
            progress(done / len(accounts))
            account = frozen.accounts[figures["key"]]
            headings = [] if done else [blocks.heading("Accounts")]
            headings.append(blocks.heading(f"Account {account}", 2))
            pages = press.set_pages([*headings, *account_blocks(frozen, account)], f"{done}.pdf")
            sections.append(blocks.section(headings, f"Account {account}") | pages)
        day = frozen.contents.filed_at
        report = cover(frozen) | {
            "version_status": version_status(frozen),
            "is_draft": not frozen.contents.number,
            "date": {"year": day.year, "month": day.month, "day": day.day},
            "sections": [*sections, *closing_sections(frozen)],
        }
        return press.set_report(report)


class _Press:
    """Runs typst in `folder`, outside which a template can read nothing."""

    def __init__(self, folder: Path) -> None:
        self.folder, self.fonts = folder, typst.Fonts(font_paths=[str(_FONTS)])
        for template in Path(__file__).parent.glob("*.typ"):
            shutil.copyfile(template, folder / template.name)

    def set_pages(self, content: list[blocks.Block], name: str) -> blocks.Block:
        compiler = self._compiler("account.typ", content)
        (self.folder / name).write_bytes(compiler.compile(pdf_tags=False))
        return {"file": name, "pages": int(compiler.query("<pages>", field="value", one=True))}

    def set_report(self, report: blocks.Block) -> bytes:
        pdf: bytes = self._compiler("report.typ", report).compile(pdf_tags=False)
        return pdf

    def _compiler(self, template: str, data: Any) -> Any:
        inputs = {"data": json.dumps(data)}
        return typst.Compiler(str(self.folder / template), font_paths=self.fonts, sys_inputs=inputs)
