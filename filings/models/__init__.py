from filings.models.cases import Case, CaseKind, Scenario
from filings.models.imports import ArchiveImport
from filings.models.notifications import Notification
from filings.models.questions import Message, Question, QuestionStatus
from filings.models.reports import Narrative, Preview
from filings.models.shares import Share, ShareState
from filings.models.versions import Version

__all__ = [
    "ArchiveImport",
    "Case",
    "CaseKind",
    "Message",
    "Narrative",
    "Notification",
    "Preview",
    "Question",
    "QuestionStatus",
    "Scenario",
    "Share",
    "ShareState",
    "Version",
]
