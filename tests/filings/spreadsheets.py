"""Reading a workbook, and having LibreOffice calculate it."""

import io
import os
import shutil
import subprocess

import openpyxl
import pytest


def cached(workbook):
    return openpyxl.load_workbook(io.BytesIO(workbook), data_only=True)


def formulas(workbook):
    """Saving this drops every cached value, so that only a real calculation can supply one."""
    return openpyxl.load_workbook(io.BytesIO(workbook))


def recalculated(folder, **books):
    """By the same names, the books as LibreOffice calculates them."""
    if not shutil.which("soffice"):
        assert not os.environ.get("CI"), "CI must have LibreOffice."
        pytest.skip("LibreOffice is not installed.")
    for name, book in books.items():
        book.save(folder / f"{name}.xlsx")
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", "calculated"]
    files = [f"{name}.xlsx" for name in books]
    subprocess.run([*command, *files], cwd=folder, check=True, capture_output=True, timeout=600)
    return {name: cached((folder / "calculated" / f"{name}.xlsx").read_bytes()) for name in books}


def summary_cells(book):
    """By the row's label, and then the column's heading."""
    rows = list(book["Summary"].iter_rows())
    headings = [cell.value for cell in next(row for row in rows if row[0].value == "Account")]
    return {row[0].value: dict(zip(headings, row, strict=True)) for row in rows}


def figure(sheet, label):
    """The cell beside a label."""
    return next(row[3] for row in sheet.iter_rows() if row[0].value == label)


def column(sheet, heading, size):
    top = next(
        cell
        for row in sheet.iter_rows()
        for cell in row
        if cell.value == heading and sheet.cell(cell.row + 1, cell.column).value == "formula"
    )
    return [sheet.cell(top.row + 2 + offset, top.column).value for offset in range(size)]
