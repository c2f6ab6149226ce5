"""Filing a study: what it still lacks, freezing it as a version, and what is kept of versions."""
