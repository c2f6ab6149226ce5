from studies.models.drafts import AccountDraft
from studies.models.selections import PARTS, Selection
from studies.models.studies import Study

__all__ = ["PARTS", "AccountDraft", "Selection", "Study"]
