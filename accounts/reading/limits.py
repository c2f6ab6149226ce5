"""How much a file may hold. Past these, it is refused before the work is done."""

from accounts.records import entries
from depmath.problems import InputError

MEGABYTE = 1_000_000

MAX_FILE_BYTES = 1_000 * MEGABYTE
MAX_UNPACKED_WORKBOOK_BYTES = 1_000 * MEGABYTE
MAX_ROWS = 10_000_000
MAX_COLUMNS = 500
MAX_CELLS = 150_000_000
MAX_WORKBOOK_CELLS = 25_000_000
MAX_FIXED_WIDTH_LINE = 5_000
MAX_ROWS_ABOVE_HEADER = 60
MAX_ACCOUNTS = 50_000
MAX_CODES = 200
FIRST_YEAR, LAST_YEAR = entries.FIRST_YEAR, entries.LAST_YEAR
MAX_DOLLARS = entries.MAX_CENTS // 100
MAX_TOTAL_DOLLARS = 10**16
MAX_ACCOUNT_LENGTH = 40
MAX_NAME_LENGTH = 100
MAX_DESCRIPTION_LENGTH = 200


def require_within(count: float, limit: int, what: str) -> None:
    if count > limit:
        raise InputError(
            f"The file has more than {limit:,} {what}, which is the limit. "
            "Split it, by account for example, and import the parts."
        )


def require_file_size(size: int) -> None:
    require_within(size / MEGABYTE, MAX_FILE_BYTES // MEGABYTE, "MB of data")
