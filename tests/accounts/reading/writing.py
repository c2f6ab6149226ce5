"""Random ledgers, and every way of writing one. Nothing here uses the reader's own tables."""

import csv
import datetime
import io
import random
from collections import Counter
from dataclasses import dataclass
from decimal import Decimal

import openpyxl
import xlwt

ACCOUNTS = ("364.10", "364.2", "0391", "368")
FIRST_YEAR, LAST_YEAR = 1994, 2005
YEARS = range(FIRST_YEAR, LAST_YEAR + 1)


@dataclass(frozen=True)
class Asset:
    account: str
    vintage: int
    retired: int | None
    cents: int


class Money(int):
    """Cents."""


class When(int):
    """A year, which may be written as a date."""


class Account(str):
    pass


def random_assets(rng):
    assets = []
    for account in rng.sample(ACCOUNTS, 2):
        for vintage in YEARS:
            lives = [None, *(rng.randrange(9) for _ in range(rng.randrange(1, 4)))]
            for life in lives:
                retired = None if life is None or vintage + life > LAST_YEAR else vintage + life
                cents = rng.randrange(1000, 10 ** rng.randrange(4, 12))
                assets.append(Asset(account, vintage, retired, cents))
    return assets


def cells_of(assets):
    """Cents by (account, vintage, year, type)."""
    cells = Counter()
    for asset in assets:
        cells[asset.account, asset.vintage, asset.vintage, "addition"] += asset.cents
        if asset.retired:
            cells[asset.account, asset.vintage, asset.retired, "retirement"] += asset.cents
    return cells


def workbook(sheets, formats=None):
    """An xlsx file from {name: rows}; `formats` is {cell: number format} for every sheet."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
        for cell, number_format in (formats or {}).items():
            sheet[cell].number_format = number_format
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


class Writer:
    """One seeded choice of format and spellings."""

    CONTAINERS = (",", ";", "\t", "|", "fixed", "xlsx", "xls")
    NEGATIVES = ("-{}", "({})", "{}-", "{} CR", "−{}")
    DATES = ("%Y", "%Y-%m-%d", "%m/%d/%Y", "%d.%m.%Y", "%d-%b-%Y", "%B %d, %Y", "%Y%m%d", "FY%Y")

    def __init__(self, seed):
        self.rng = rng = random.Random(seed)
        self.container = self.CONTAINERS[seed % len(self.CONTAINERS)]
        self.mark, self.group = rng.choice(
            [(".", ""), (".", ","), (",", ""), (",", "."), (",", " ")]
        )
        self.currency = rng.choice(["", "$"])
        self.negative = rng.choice(self.NEGATIVES)
        self.zero = rng.choice(["0", "-", "–"])
        self.date = rng.choice(self.DATES)
        self.case = rng.choice([str.lower, str.upper, str.title])
        self.typed_cells = self.container.startswith("xls") and rng.random() < 0.6
        self.retirement_sign = rng.choice([1, -1])

    def write(self, headers, rows, *, title=None, dressed=True):
        """`headers` lists each column's synonyms; the first column is the account."""
        rng = self.rng
        header = [self.case(rng.choice(names.split("/"))) for names in headers]
        body = [list(row) for row in rows]
        if dressed and rng.random() < 0.5:
            amounts = [any(isinstance(row[i], Money) for row in rows) for i in range(len(header))]
            sums = [
                Money(sum(row[i] or 0 for row in rows)) if is_amount else None
                for i, is_amount in enumerate(amounts)
            ]
            body.append([rng.choice(["Total", "Grand total", "TOTALS:"]), *sums[1:]])
        for extra in ([], header):
            if dressed and rng.random() < 0.5:
                body.insert(rng.randrange(1, len(rows)), extra)
        top = [["Example Power & Light, Inc. – Montréal"], []] if rng.random() < 0.5 else []
        table = [*top, *([[title]] if title else []), header, *body]
        table = [[self._cell(value) for value in row] for row in table]
        if self.container.startswith("xls"):
            return getattr(self, f"_{self.container}")(table)
        encoding = rng.choice(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
        text = self._fixed(table, len(header)) if self.container == "fixed" else self._csv(table)
        text = text.replace("−", "-") if encoding == "cp1252" else text
        return text.replace("\n", rng.choice(["\n", "\r\n", "\r"])).encode(encoding)

    def _cell(self, value):
        if isinstance(value, Money):
            return Decimal(value) / 100 if self.typed_cells else self._money(value)
        if isinstance(value, When):
            date = datetime.date(value, self.rng.randint(1, 12), self.rng.randint(1, 28))
            if self.typed_cells:
                return int(value) if self.date == "%Y" else date
            return date.strftime(self.date)
        if isinstance(value, Account) and self.typed_cells:
            return value
        return "" if value is None else f"{value}"

    def _money(self, cents):
        if not cents:
            return self.zero
        whole = f"{abs(cents) // 100:,}".replace(",", self.group)
        text = f"{self.currency}{whole}{self.mark}{abs(cents) % 100:02}"
        return self.negative.format(text) if cents < 0 else text

    def _csv(self, table):
        text = io.StringIO()
        quoting = self.rng.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
        writer = csv.writer(text, delimiter=self.container, quoting=quoting, lineterminator="\n")
        writer.writerows(table)
        return text.getvalue()

    def _fixed(self, table, width):
        full = [row for row in table if len(row) == width]
        widths = [max(len(row[i]) for row in full) for i in range(width)]
        align = [self.rng.choice([str.ljust, str.rjust]) for _ in widths]
        lines = [
            "  ".join(pad(cell, w) for pad, cell, w in zip(align, row, widths, strict=True))
            if len(row) == width
            else "".join(row)
            for row in table
        ]
        return "\n".join(line.rstrip() for line in lines) + "\n"

    def _xlsx(self, table):
        formats = {
            f"A{number}": _zeros(row[0])
            for number, row in enumerate(table, 1)
            if row and isinstance(row[0], Account)
        }
        rows = [[float(v) if isinstance(v, Account) else v for v in row] for row in table]
        return workbook({"Notes": [["Prepared by plant accounting"]], "Data": rows}, formats)

    def _xls(self, table):
        book = xlwt.Workbook()
        sheet = book.add_sheet("Data")
        styles = {
            code: xlwt.easyxf(num_format_str=code)
            for code in ("General", "yyyy-mm-dd", *map(_zeros, ACCOUNTS))
        }
        for r, row in enumerate(table):
            for c, value in enumerate(row):
                if isinstance(value, Account):
                    sheet.write(r, c, float(value), styles[_zeros(value)])
                else:
                    is_date = isinstance(value, datetime.date)
                    sheet.write(r, c, value, styles["yyyy-mm-dd" if is_date else "General"])
        file = io.BytesIO()
        book.save(file)
        return file.getvalue()


def _zeros(account):
    return "".join("0" if character.isdigit() else character for character in account)
