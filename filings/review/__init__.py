"""Reviewing a version: sharing it, questions, scenarios and cases, and importing archives."""
