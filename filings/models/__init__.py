from filings.models.versions import Version

__all__ = ["Version"]
