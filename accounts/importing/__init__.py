"""Bringing a file into the ledger: upload, review, commit."""
