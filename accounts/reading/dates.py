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
_NO_DATE = re.compile(r"|-+|–|—|0+([-/.]0+)*|unknown|unaged|none|n/a|active|in service")
_DAY_ZERO = datetime.date(1899, 12, 30)
_LAST_SERIAL = 109_000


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
    text = _DECORATION.sub("", _TIME.sub("", text[:60].casefold())).strip()
    if _NO_DATE.fullmatch(text) and text != "00":
        return Spelling.BLANK, 0
    if whole := re.fullmatch(r"(\d[,. ']?\d{3})([.,]0{1,2})?", text):
        return Spelling.YEAR, int(re.sub(r"\D", "", whole[1]))
    if serial := re.fullmatch(r"(\d{5})([.,]\d+)?", text):
        return Spelling.SERIAL, serial_year(int(serial[1]))
    if re.fullmatch(r"[0-9]{6}|[0-9]{8}", text):
        return _packed(text)
    parts = re.findall(r"[0-9]+|[^\W\d]+", text)
    if re.search(r"[^-/.,' \w]", text) or not 1 <= len(parts) <= 3 or text.startswith("-"):
        return Spelling.UNREADABLE, 0
    return _separated(parts)


def serial_year(days: int) -> int:
    """The year of a spreadsheet's count of days."""
    return (_DAY_ZERO + datetime.timedelta(days=min(days, _LAST_SERIAL))).year


def is_date(text: str) -> bool:
    return year_in(text)[0] > Spelling.BLANK


def _packed(text: str) -> tuple[Spelling, int]:
    """YYYYMM, YYYYMMDD, MMYYYY, MMDDYYYY or DDMMYYYY, if only one of them gives a date."""
    readings = ((text[:4], text[4:]), (text[-4:], text[:-4]))
    years = {
        int(year)
        for year, rest in readings
        if re.match("18|19|20|21|99", year) and _is_day(int(year), re.findall("..", rest))
    }
    return (Spelling.DATE, years.pop()) if len(years) == 1 else (Spelling.UNREADABLE, 0)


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

    def fits(month: str, day: str = "1") -> bool:
        number = int(month) if month.isdecimal() else _MONTHS.get(month, 0)
        return (
            1 <= number <= 12
            and day.isdecimal()
            and 1 <= int(day) <= calendar.monthrange(max(year, 1), number)[1]
        )

    return not parts or fits(*parts) or fits(*parts[::-1])
