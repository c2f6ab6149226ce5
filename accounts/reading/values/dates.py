"""The year of a date in any usual spelling. The order of day and month never matters."""

import calendar
import datetime
import re
from enum import IntEnum

_MONTHS = {
    name: number
    for number, names in enumerate(
        (
            "jan january", "feb february", "mar march", "apr april", "may", "jun june", "jul july",
            "aug august", "sep sept september", "oct october", "nov november", "dec december",
        ),
        start=1,
    )
    for name in names.split()
}  # fmt: skip
_TIME = re.compile(
    r"[t ,]+\d{1,2}:\d\d(:\d\d([.,]\d+)?)? ?([ap]m)? ?"
    r"(z|utc|gmt|[ecmp][sd]t)? ?([-+]\d\d(:?\d\d)?)?$"
)
_DECORATION = re.compile(
    r"^(fy|cy|ye)[ -]?|^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? |^q[1-4][-/ ]|[-/ ]?q[1-4]$"
    r"|(?<=\d)(st|nd|rd|th)\b|^['’]"
)
_NO_DATE = re.compile(
    r"|-+|–|—|0+([-/.]0+)*|unknown|unaged|none|n/a|active|in service"
    r"|0?1/00?/1900|00?[/.]0?1[/.]1900|1900-01-00"  # Excel's zero, shown as a date.
)
_DAY_ZERO = datetime.date(1899, 12, 30)


class Spelling(IntEnum):
    UNREADABLE = 0
    BLANK = 1
    YEAR = 2
    DATE = 3
    TWO_DIGITS = 4
    SERIAL = 5
    FISCAL = 6


def year_in(text: str) -> tuple[Spelling, int]:
    """How the year is spelt, and its number: the first of a fiscal year's two."""
    text = _bare(text)
    if _NO_DATE.fullmatch(text) and text != "00":
        return Spelling.BLANK, 0
    if whole := re.fullmatch(r"(\d[,. ']?\d{3})([.,]0{1,2})?", text):
        return Spelling.YEAR, int(re.sub(r"\D", "", whole[1]))
    if serial := re.fullmatch(r"(\d{5})([.,]\d+)?", text):
        return Spelling.SERIAL, _serial(int(serial[1])).year
    if re.fullmatch(r"[0-9]{6}|[0-9]{8}", text):
        readings = _unpacked(text)
        years = {int(max(parts, key=len)) for parts in readings}
        return (Spelling.DATE, years.pop()) if len(years) == 1 else (Spelling.UNREADABLE, 0)
    parts = re.findall(r"[0-9]+|[^\W\d]+", text)
    # 1985.5 is as likely to be mid-year as May.
    if re.search(r"[^-/.,' \w]|^-|^\d{4}[.,]\d+$", text) or not 1 <= len(parts) <= 3:
        return Spelling.UNREADABLE, 0
    return _separated(parts)


def days_in(text: str, year: int) -> tuple[datetime.date, datetime.date]:
    """A readable date, if its month comes first and if its day does.

    A month alone stands for its last day, and a year alone for its middle.
    """
    spelling, text = year_in(text)[0], _bare(text)
    parts = re.findall(r"[0-9]+|[^\W\d]+", text)
    if spelling == Spelling.SERIAL:
        return (_serial(int(parts[0])),) * 2
    if len(parts) == 1 and len(text) > 4:
        parts = _unpacked(text)[0]
    year_first = len(parts[0]) == 4 and parts[0].isdecimal()
    rest = [] if spelling == Spelling.YEAR else parts[1:] if year_first else parts[:-1]
    days = [day for order in (rest, rest[::-1]) if rest and (day := _day(year, *order))]
    days = days or [datetime.date(year, 6, 30)]
    return days[0], days[0 if year_first else -1]


def month_end(year: int, text: str) -> datetime.date | None:
    """For a month by itself, as a name or a number."""
    return _day(year, text.casefold().removesuffix("."))


def is_date(text: str) -> bool:
    return year_in(text)[0] > Spelling.BLANK


def _bare(text: str) -> str:
    return _DECORATION.sub("", _TIME.sub("", text[:60].casefold())).strip()


def _serial(days: int) -> datetime.date:
    return _DAY_ZERO + datetime.timedelta(days=days)


def _unpacked(text: str) -> list[list[str]]:
    """The parts of YYYYMM[DD], MM[DD]YYYY or DDMMYYYY, in each way that gives a date."""
    first, last = re.findall("..", text[4:]), re.findall("..", text[:-4])
    readings = ((text[:4], first, [text[:4], *first]), (text[-4:], last, [*last, text[-4:]]))
    return [
        parts
        for year, rest, parts in readings
        if re.match("18|19|20|21|2999|9999", year) and _is_day(int(year), rest)
    ]


def _separated(parts: list[str]) -> tuple[Spelling, int]:
    at = 0 if len(parts[0]) == 4 and parts[0].isdecimal() else len(parts) - 1
    written, rest = parts[at], parts[:at] + parts[at + 1 :]
    if not written.isdecimal() or len(written) not in (2, 4):
        return Spelling.UNREADABLE, 0
    year = int(written)
    if at == 0 and rest in ([str(year + 1)], [str(year + 1)[2:]]):
        return Spelling.FISCAL, year
    if not _is_day(year if len(written) == 4 else 2000, rest):
        return Spelling.UNREADABLE, 0
    return Spelling.DATE if len(written) == 4 else Spelling.TWO_DIGITS, year


def _is_day(year: int, parts: list[str]) -> bool:
    """Whether these are a month, or a month and a day in either order."""
    return not parts or bool(_day(year, *parts) or _day(year, *parts[::-1]))


def _day(year: int, month: str, day: str | None = None) -> datetime.date | None:
    try:
        number = _MONTHS.get(month) or int(month)
        return datetime.date(year, number, int(day or calendar.monthrange(year, number)[1]))
    except (ValueError, OverflowError):
        return None
