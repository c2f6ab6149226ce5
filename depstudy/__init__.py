"""The project: settings, addresses, the command line and the launcher."""

import former_names  # noqa: F401
