"""Writing and restoring backups, and upgrading the database after backing it up."""
