"""`python -m benchmarks [topic ...]` prints each figure beside its target."""

import argparse
import importlib
import sys
from pathlib import Path

_FORMER_NAMES = {"drafting": "estimates"}


def main() -> int:
    topics = sorted(
        path.stem
        for path in Path(__file__).parent.glob("[a-z]*.py")
        if "\ndef measure(" in path.read_text(encoding="utf-8")
    )
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("topics", nargs="*", metavar="topic", help=", ".join(topics))
    chosen = [_FORMER_NAMES.get(name, name) for name in parser.parse_args().topics] or topics
    if unknown := set(chosen) - set(topics):
        parser.error(f"no benchmark named {', '.join(sorted(unknown))}")

    missed = False
    for topic in chosen:
        print(f"\n## {topic}\n\n| Figure | Measured | Target |\n|---|--:|---|", flush=True)
        for figure in importlib.import_module(f"benchmarks.{topic}").measure():
            verdict = " **missed**" if figure.missed else ""
            measured = f"{figure.value:.4g} {figure.unit}".strip()
            print(f"| {figure.name} | {measured} | {figure.target}{verdict} |", flush=True)
            missed |= figure.missed
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
