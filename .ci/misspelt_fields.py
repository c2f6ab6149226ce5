"""Misspells each schedule field or parameter that documents read, and fails unless mypy notices.

Each misspelling is in its own copy of the module, since mypy stops checking what comes of an
error. Run this after mypy, whose cache makes it quick. Other modules may be named as arguments.
"""

import ast
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import get_args

from typing_extensions import get_type_hints, is_typeddict

from filings.documents.captions import CaptionedParameters
from studies.schedules.declarations import FiledSchedules

ROOT = Path(__file__).parent.parent
SUFFIX = "_misspelt"
WORKBOOK_CELLS = re.compile(r"cells(\[[\w.]+\])?$")
"""A row of the workbook's cells, whose keys are its own even where a field has the same name."""


def fields_in(annotation: object) -> set[str]:
    if not is_typeddict(annotation):
        return set().union(*map(fields_in, get_args(annotation)))
    fields = get_type_hints(annotation)
    return set(fields).union(*map(fields_in, fields.values()))


def keys_in(source: str) -> Iterator[ast.Constant]:
    """The literal keys that are read by a subscript, by `get` or by `schedule_column`.

    mypy does not check the key of `get`, so a field that is read that way always fails here.
    """
    for node in ast.walk(ast.parse(source)):
        match node:
            case (
                ast.Subscript(holder, ast.Constant() as key, ast.Load())
                | ast.Call(ast.Attribute(holder, "get"), [ast.Constant() as key, *_])
                | ast.Call(ast.Name("schedule_column") as holder, [ast.Constant() as key, *_])
            ) if not WORKBOOK_CELLS.search(ast.unparse(holder)):
                yield key


def misspellings(modules: Iterable[Path]) -> Iterator[tuple[str, str]]:
    """Where each one is, and the module's source with it."""
    fields = fields_in(FiledSchedules) | fields_in(CaptionedParameters)
    for module in modules:
        source = module.read_text(encoding="utf-8")
        for key in keys_in(source):
            if key.value in fields:
                lines = source.encode().split(b"\n")
                line, quote = lines[key.lineno - 1], (key.end_col_offset or 0) - 1
                lines[key.lineno - 1] = line[:quote] + SUFFIX.encode() + line[quote:]
                yield f"{module}:{key.lineno}: {key.value!r}", b"\n".join(lines).decode()


def main(modules: list[Path]) -> None:
    found = list(misspellings(modules))
    if not found:
        sys.exit("These modules read no field of a schedule.")
    with tempfile.TemporaryDirectory() as folder:
        for number, (_, source) in enumerate(found):
            Path(folder, f"copy_{number}.py").write_text(source, encoding="utf-8")
        command = [sys.executable, "-m", "mypy", "--no-pretty", folder]
        said = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False)
    noticed = set(map(int, re.findall(rf"copy_(\d+)\.py:\d+: error: .*{SUFFIX}", said.stdout)))
    if missed := [place for number, (place, _) in enumerate(found) if number not in noticed]:
        sys.exit("\n".join(["mypy would not notice a misspelling of:", *missed, said.stderr]))
    print(f"mypy noticed each of {len(found)} misspelt fields.")


if __name__ == "__main__":
    main(
        [Path(name) for name in sys.argv[1:]] or sorted((ROOT / "filings/documents").rglob("*.py"))
    )
