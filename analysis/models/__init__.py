from analysis.models.curves import UploadedCurve, UtilityCurves
from analysis.models.runs import Run

__all__ = ["Run", "UploadedCurve", "UtilityCurves"]
