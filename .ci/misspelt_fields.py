"""Misspells each field of a schedule that the report reads, and fails unless mypy notices.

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

from studies.schedules.declarations import FiledSchedules

ROOT = Path(__file__).parent.parent
SUFFIX = "_misspelt"


def fields_in(annotation: object) -> set[str]:
    if not is_typeddict(annotation):
        return set().union(*map(fields_in, get_args(annotation)))
    fields = get_type_hints(annotation)
    return set(fields).union(*map(fields_in, fields.values()))


def keys_in(source: str) -> Iterator[ast.Constant]:
    """The literal keys of subscripts and of `schedule_column`."""
    for node in ast.walk(ast.parse(source)):
        key = node.slice if isinstance(node, ast.Subscript) else None
        if isinstance(node, ast.Call) and ast.unparse(node.func) == "schedule_column":
            key = node.args[0]
        if isinstance(key, ast.Constant):
            yield key


def misspellings(modules: Iterable[Path]) -> Iterator[tuple[str, str]]:
    """Where each one is, and the module's source with it."""
    fields = fields_in(FiledSchedules)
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
        [Path(name) for name in sys.argv[1:]]
        or sorted((ROOT / "filings/documents/report").glob("*.py"))
    )
