"""Keeping data: backups, restoring them, and upgrading the database."""
