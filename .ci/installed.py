"""Installs the checkout as a wheel and from git, and starts each from another folder."""

import re
import subprocess
import sys
import sysconfig
import tempfile
import urllib.request
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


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
        finally:
            server.terminate()

    tracked = subprocess.check_output(["git", "ls-files"], cwd=ROOT, text=True).splitlines()
    ours = [name for name in tracked if "/" in name and (packages / name.split("/")[0]).is_dir()]
    assert ours
    assert not (missing := [name for name in ours if not (packages / name).exists()]), missing
    print(f"{source}: serves the demo and {len(static_files)} static files")


with tempfile.TemporaryDirectory() as scratch:
    build = [sys.executable, "-m", "pip", "wheel", "--quiet", "--no-deps", f"--wheel-dir={scratch}"]
    subprocess.run([*build, str(ROOT)], check=True)
    check(str(next(Path(scratch).glob("*.whl"))), Path(scratch, "wheel"))
    check(f"git+{ROOT.as_uri()}", Path(scratch, "git"))
