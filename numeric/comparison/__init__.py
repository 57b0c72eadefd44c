"""Today's schemes beside the universal one, for one career."""
