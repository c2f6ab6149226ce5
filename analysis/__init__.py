"""The kinds of analysis, and runs of them."""
