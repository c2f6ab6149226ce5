"""Finding a table's headings, and what each column holds."""
