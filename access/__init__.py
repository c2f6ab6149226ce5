"""Users, organizations, roles, API tokens and the audit log."""

import former_names  # noqa: F401
