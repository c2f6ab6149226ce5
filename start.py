"""Sets up and starts depstudy. It needs nothing but Python 3.11 or later.

python start.py [serve options]         start, with the demo
python start.py test [pytest options]   run the tests, on every core
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def install(requirements: Path) -> None:
    """The pinned packages and this checkout, unless just these are installed already."""
    stamp = ENVIRONMENT / f"{requirements.name}.sha256"
    recipes = (requirements, ROOT / "pyproject.toml")
    digest = hashlib.sha256(bytes(ROOT) + b"".join(map(Path.read_bytes, recipes))).hexdigest()
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == digest:
        return
    print("Installing packages into .venv. The first time takes a few minutes.", flush=True)
    if not any(ENVIRONMENT.glob("*.sha256")) or not PYTHON.exists():
        venv.create(ENVIRONMENT, with_pip=True, clear=True)
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    # The list is complete, and Python compiles the few modules that are used as it meets them.
    pip += ["--no-deps", "--no-compile"]
    if subprocess.call([*pip, "--requirement", requirements, "--editable", ROOT]):
        sys.exit("The packages could not be installed; pip's message is above.")
    stamp.write_text(digest)


def run(arguments: list[str], folder: Path) -> int:
    command = [str(PYTHON), "-m", *arguments]
    if os.name != "nt":
        os.chdir(folder)
        os.execv(PYTHON, command)
    child = subprocess.Popen(command, cwd=folder)
    while True:
        try:
            return child.wait()
        except KeyboardInterrupt:
            continue  # The child has had the same Ctrl-C, and is stopping what it started.


def pytest_arguments(given: list[str]) -> list[str]:
    """A worker for each core, unless `given` says otherwise or selects only a few tests."""
    if any(argument.endswith("no:xdist") for argument in given):
        return given
    return ["--numprocesses=auto", "--dist=loadfile", "--no-loadscope-reorder", *given]


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("depstudy needs Python 3.11 or later.")
    if arguments[:1] == ["test"]:
        install(ROOT / "requirements-dev.txt")
        # The tests start many processes, each of which would otherwise compile every module anew.
        os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
        return run(["pytest", *pytest_arguments(arguments[1:])], ROOT)
    install(ROOT / "requirements.txt")
    return run(["depstudy", "serve", "--demo", *arguments], Path.cwd())


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
