__version__ = "0.3.1"
"""The release, as major.minor.patch."""
