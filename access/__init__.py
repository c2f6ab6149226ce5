"""Users, organizations, roles, API tokens and the audit log."""
