"""Installs the checkout as a wheel and from git, and starts each from another folder."""

import re
import subprocess
import sys
import sysconfig
import tempfile
import urllib.error
import urllib.request
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
BUNDLED = ("templates", "static", "docs", "README.md", "CONTRIBUTING.md")


def read(url: str, status: int = 200) -> bytes:
    try:
        reply = urllib.request.urlopen(url)
    except urllib.error.HTTPError as refusal:
        reply = refusal
    assert reply.status == status, (url, reply.status)
    return reply.read()


def check_bundled_files(site: str) -> None:
    """The layout, an error page, the CSS and the manual, none of which is in a Python package."""
    assert b"There is nothing at this address" in read(f"{site}/nowhere/", 404)
    assert read(f"{site}/static/css/base.css") == (ROOT / "static/css/base.css").read_bytes()
    assert read(f"{site}/manual/workbench.png").startswith(b"\x89PNG")
    pages = set(re.findall(r'"(/manual/[^"]+/)"', read(f"{site}/manual/").decode()))
    assert {"/manual/readme/", "/manual/methods/curves/"} <= pages
    for path in pages:
        assert b"<h1" in read(site + path), path
    assert b"<mark>salvage</mark>" in read(f"{site}/manual/search/?q=salvage")


def check(source: str, folder: Path) -> None:
    venv.create(folder / "env")
    python = folder / "env/bin/python"
    pip = [sys.executable, "-m", "pip", "--python", str(python), "install", "--quiet", "--no-deps"]
    subprocess.run([*pip, source], check=True)
    # A path in a .pth file lends its packages, but not the link to the checkout that is among them.
    packages = next(folder.glob("env/lib/*/site-packages"))
    (packages / "dependencies.pth").write_text(sysconfig.get_path("purelib"))

    serve = ["serve", "--demo", "--no-browser", "--port=0", "--workers=1", "--data-dir=data"]
    command = [str(folder / "env/bin/depstudy"), *serve]
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            said = next((line for line in server.stdout if "http://" in line), "")
            link = re.search(r"(http://[^/]+)/setup/\S+", said)
            assert link, "No one-time link was printed"
            page = urllib.request.urlopen(link[0]).read().decode()
            static_files = re.findall(r'"(/static/[^"]+)"', page)
            assert any("plotly" in path for path in static_files)
            for path in static_files:
                urllib.request.urlopen(link[1] + path)
            check_bundled_files(link[1])
        finally:
            server.terminate()

    tracked = subprocess.check_output(["git", "ls-files"], cwd=ROOT, text=True).splitlines()
    ours = [name for name in tracked if "/" in name and (packages / name.split("/")[0]).is_dir()]
    assert ours
    ours += [f"depstudy/share/{name}" for name in tracked if name.split("/")[0] in BUNDLED]
    assert not (strays := [name for name in BUNDLED if (packages / name).exists()]), strays
    assert not (missing := [name for name in ours if not (packages / name).exists()]), missing
    print(f"{source}: serves the demo, the manual and {len(static_files)} static files")


with tempfile.TemporaryDirectory() as scratch:
    build = [sys.executable, "-m", "pip", "wheel", "--quiet", "--no-deps", f"--wheel-dir={scratch}"]
    subprocess.run([*build, str(ROOT)], check=True)
    check(str(next(Path(scratch).glob("*.whl"))), Path(scratch, "wheel"))
    check(f"git+{ROOT.as_uri()}", Path(scratch, "git"))
