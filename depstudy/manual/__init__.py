"""The manual, served at /manual/ from the same Markdown that is read in the repository."""
