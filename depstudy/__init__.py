"""The project: settings, addresses, the command line and the launcher."""
