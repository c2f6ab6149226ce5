"""Our Weibull likelihood fit against lifelines, on RTE's 1,650 power transformers.

The data are censored and enter late. Each side reports its least CPU time over several fits of
arrays already in memory, estimate and covariance included, so imports and reading do not count.
lifelines needs an older pandas, so the first run installs it in an environment of its own, in the
user's cache folder.
"""

import json
import subprocess
import sys
import venv
from pathlib import Path

import numpy as np
from platformdirs import user_cache_path

from benchmarks.figures import Figure, best_time
from depmath.graduation import weibull_of_lifetimes

TRANSFORMERS = Path(__file__).resolve().parents[2] / "shared/ledgers/relife_power_transformers.csv"
LIFELINES = "lifelines==0.30.0"

_THEIR_FIT = """
import json, sys, time
import numpy as np
from lifelines import WeibullFitter

exits, retired, entries = np.loadtxt(sys.argv[1], delimiter=",", skiprows=1, unpack=True)
times = []
for _ in range(7):
    start = time.process_time()
    fit = WeibullFitter().fit(exits, retired, entry=entries)
    times.append(time.process_time() - start)
print(json.dumps([min(times), fit.rho_, fit.lambda_, fit.summary.loc["rho_", "se(coef)"]]))
"""
_BATCH = 100


def measure() -> list[Figure]:
    columns = np.loadtxt(TRANSFORMERS, delimiter=",", skiprows=1, unpack=True)
    command = [str(_lifelines_python()), "-c", _THEIR_FIT, str(TRANSFORMERS)]
    their_time, *theirs = json.loads(subprocess.check_output(command))

    fit = weibull_of_lifetimes(*columns)
    # One fit is shorter than a tick of the process clock on Windows.
    our_time = best_time(lambda: [weibull_of_lifetimes(*columns) for _ in range(_BATCH)]) / _BATCH
    gaps = np.abs(np.array([fit.shape, fit.scale, fit.standard_errors[0]]) / theirs - 1)
    return [
        Figure("Weibull likelihood: speed against lifelines", their_time / our_time, "×", 10),
        Figure("Our fit", 1000 * our_time, "ms"),
        Figure("Shape", fit.shape),
        Figure("Scale", fit.scale, "years"),
        Figure("Largest relative difference in shape or scale", gaps[:2].max(), at_most=1e-4),
        Figure("Relative difference in the shape's standard error", gaps[2], at_most=1e-3),
    ]


def _lifelines_python() -> Path:
    folder = user_cache_path("depstudy") / LIFELINES.replace("==", "-")
    python = folder / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")
    installed = folder / "installed"
    if not installed.exists():
        venv.create(folder, clear=True, with_pip=True)
        subprocess.run([python, "-m", "pip", "install", "-q", LIFELINES, "pandas<3"], check=True)
        installed.touch()
    return python
