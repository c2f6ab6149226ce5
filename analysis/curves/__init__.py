"""Reading curve tables from a file, and tabulating any curve. Neither needs a database."""
