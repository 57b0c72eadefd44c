"""Life tables in users' files."""
