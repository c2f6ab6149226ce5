"""Studies: what is selected for each account, and the schedules that follow."""

import former_names  # noqa: F401
