"""A utility's records as plain values, from which every ledger is made. No database."""
