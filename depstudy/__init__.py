"""The project: settings, URLs, the command line, the launcher, backups, the manual and the demo."""

import former_names  # noqa: F401
