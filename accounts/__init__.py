"""Plant records: utilities, accounts and transactions, and importing, auditing and correcting."""

import former_names  # noqa: F401
