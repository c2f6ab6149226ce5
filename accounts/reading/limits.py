"""How much a file may hold. Past these, it is refused before the work is done."""

from accounts.records import entries
from depmath.problems import InputError

MEGABYTE = 1_000_000

FILE_BYTES = 1_000 * MEGABYTE
UNPACKED_WORKBOOK_BYTES = 1_000 * MEGABYTE
ROWS = 10_000_000
COLUMNS = 500
CELLS = 150_000_000
WORKBOOK_CELLS = 25_000_000
FIXED_WIDTH_LINE = 5_000
ROWS_ABOVE_HEADER = 60
ACCOUNTS = 50_000
CODES = 200
FIRST_YEAR, LAST_YEAR = entries.FIRST_YEAR, entries.LAST_YEAR
DOLLARS = entries.MAX_CENTS // 100
TOTAL_DOLLARS = 10**16
ACCOUNT_LENGTH = 40
NAME_LENGTH = 100
DESCRIPTION_LENGTH = 200


def require_within(count: float, limit: int, what: str) -> None:
    if count > limit:
        raise InputError(
            f"The file has more than {limit:,} {what}, which is the limit. "
            "Split it, by account for example, and import the parts."
        )


def require_file_size(size: int) -> None:
    require_within(size / MEGABYTE, FILE_BYTES // MEGABYTE, "MB of data")
