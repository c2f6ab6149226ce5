"""The ways that plant records are laid out. Each module turns a table into ledger entries."""
