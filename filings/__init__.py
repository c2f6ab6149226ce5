"""Filed versions of a study: archives, reports, sharing and review."""

import former_names  # noqa: F401
