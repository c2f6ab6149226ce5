"""The kinds of analysis and runs of them, with the curves and parameters that they use."""

import former_names  # noqa: F401
