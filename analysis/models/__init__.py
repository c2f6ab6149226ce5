from analysis.models.curves import UploadedCurve
from analysis.models.runs import Run

__all__ = ["Run", "UploadedCurve"]
