"""How one version or case differs from another. Nothing here needs Django."""
