"""The kinds of analysis, and runs of them."""

import former_names  # noqa: F401
