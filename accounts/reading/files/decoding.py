"""Bytes to text, or a message that says what kind of file this is instead."""

import codecs
import re

from accounts.reading.options import Encoding, Question
from accounts.reading.wording import quoted
from depmath.problems import InputError, ResultWarning

# The UTF-32 mark begins with the UTF-16 one, so it is tried first.
_MARKS: dict[bytes, Encoding] = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_OTHER_FORMATS = {
    b"%PDF": "a PDF",
    b"\x1f\x8b": "compressed with gzip",
    b"7z\xbc\xaf": "a 7-Zip archive",
    b"PAR1": "a Parquet file",
    b"SQLite format": "a database",
    b"<": "a web page or XML",
    b"{": "JSON or rich text",
}
_CODE_PAGES = {
    "cp1252": "Western European Windows",
    "cp1250": "Central European Windows",
    "cp1251": "Cyrillic Windows",
    "cp850": "MS-DOS",
    "mac-roman": "Macintosh",
}
_PRINTABLE = bytes([*b"\t\n\r\f", *range(32, 127), *range(128, 256)])
_INVISIBLE = ("\ufeff", "\u200b", "\u200e", "\u200f", "\f")


def to_utf8(data: bytes, encoding: Encoding | None) -> tuple[bytes, Encoding, list[ResultWarning]]:
    """The text as UTF-8 with plain newlines, and the encoding that it was in."""
    for start, kind in _OTHER_FORMATS.items():
        if data[:100].removeprefix(codecs.BOM_UTF8).lstrip().startswith(start):
            raise InputError(f"The file is {kind}. Save the table as CSV or as an Excel workbook.")
    encoding = _declared(data) or encoding or _unmarked_utf16(data)
    warnings: list[ResultWarning] = []
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            row = data[: error.start].decode(encoding, "replace").count("\n") + 1
            raise InputError(
                f"Row {row} is not valid {encoding} text. The file is damaged, or in another "
                "encoding."
            ) from None
        encoding = "cp1252"
        text, warnings = _as_western_windows(data, error.start)
    for invisible in _INVISIBLE:
        if invisible in text:
            text = text.replace(invisible, "")
    # MS-DOS programs end a file with Ctrl-Z.
    content = text.rstrip("\x1a").encode()
    if b"\r" in content:
        content = content.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    _require_text(content)
    return content, encoding or "utf-8", warnings


def _declared(data: bytes) -> Encoding | None:
    return next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)


def _unmarked_utf16(data: bytes) -> Encoding | None:
    head = data[:2000]
    if head[1::2].count(0) > 0.4 * len(head):
        return "utf-16-le"
    return "utf-16-be" if head[::2].count(0) > 0.4 * len(head) else None


def _as_western_windows(data: bytes, position: int) -> tuple[str, list[ResultWarning]]:
    """Assumes the commonest code page, with a warning. A wrong one cannot change a figure."""
    _require_text(data.rstrip(b"\x1a"))
    try:
        text = data.decode("cp1252")
    except UnicodeDecodeError as error:
        row = data.count(b"\n", 0, error.start) + 1
        raise Question.among(
            f"Row {row} is neither UTF-8 nor Western European text. Which encoding is the file in?",
            "encoding",
            {name: label for name, label in _CODE_PAGES.items() if name != "cp1252"},
        ) from None
    before = re.split(r"[,;\t|\n\r]", text[max(0, position - 20) : position])[-1]
    after = re.split(r"[,;\t|\n\r]", text[position : position + 20])[0]
    row = data.count(b"\n", 0, position) + 1
    message = (
        f"The file is not UTF-8 and was read as Western European Windows text, so row {row} has "
        f"{quoted(before + after)}. If that is misspelt, choose another encoding."
    )
    return text, [ResultWarning("encoding_assumed", message)]


def _require_text(content: bytes) -> None:
    if not content or content.isspace():
        raise InputError("The file is empty.")
    if controls := content.translate(None, _PRINTABLE):
        row = content.count(b"\n", 0, content.index(controls[:1])) + 1
        raise InputError(
            f"Row {row} has a control character (byte {controls[0]}). The file is damaged, or is "
            "not a text file or an Excel workbook."
        )
