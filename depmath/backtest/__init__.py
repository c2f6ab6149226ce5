"""Fit on the record up to a cut-off year, and score the retirements predicted since."""

from depmath.backtest.methods import METHOD_LABELS, Record
from depmath.backtest.scores import Prediction, Standing, Trial, chance_error, standings
from depmath.backtest.trials import back_test, predict_retirements, usual_cutoffs

__all__ = [
    "METHOD_LABELS",
    "Prediction",
    "Record",
    "Standing",
    "Trial",
    "back_test",
    "chance_error",
    "predict_retirements",
    "standings",
    "usual_cutoffs",
]
