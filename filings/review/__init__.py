"""Reviewing a version: who may see it, questions about it, and counter-studies beside it."""
