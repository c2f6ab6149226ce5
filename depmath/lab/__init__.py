"""Experiments on the methods themselves: your own, and four published ones rerun."""

from depmath.lab.comparison import MEASURES, Cell, Comparison, Scores
from depmath.lab.experiment import Experiment, Finding
from depmath.lab.henderson import HendersonFiveMethods, HendersonWeightings
from depmath.lab.jensen import rerun_jensen
from depmath.lab.lamp import LampExperiment
from depmath.lab.white import WhiteExperiment

__all__ = [
    "MEASURES",
    "Cell",
    "Comparison",
    "Experiment",
    "Finding",
    "HendersonFiveMethods",
    "HendersonWeightings",
    "LampExperiment",
    "Scores",
    "WhiteExperiment",
    "rerun_jensen",
]
