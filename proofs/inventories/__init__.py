"""What viager covers of each publication, section by section."""
