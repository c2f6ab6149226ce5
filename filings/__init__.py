"""Filed versions of a study: archives, reports, sharing and review."""
