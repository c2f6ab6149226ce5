"""A frozen study's report, as a PDF. No Django."""
