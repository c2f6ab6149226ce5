"""Which rows are data, and the account and type of each."""
