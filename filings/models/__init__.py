from filings.models.imports import ArchiveImport
from filings.models.versions import Version

__all__ = ["ArchiveImport", "Version"]
