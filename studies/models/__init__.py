from studies.models.estimates import AccountEstimates
from studies.models.selections import PARTS, Selection
from studies.models.studies import Study

__all__ = ["PARTS", "AccountEstimates", "Selection", "Study"]
