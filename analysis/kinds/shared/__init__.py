"""Parameters, results and exhibits that kinds of several topics use. No kind is here."""
