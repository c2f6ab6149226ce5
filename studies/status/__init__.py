"""What remains to be done in a study, and what has gone out of date."""
