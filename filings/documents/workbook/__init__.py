"""A frozen study's workpapers, as an Excel workbook with live formulas. No Django."""

from filings.documents.workbook.building import build_workbook

__all__ = ["build_workbook"]
