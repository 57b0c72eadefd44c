"""Every internal rate of return of a series of flows."""
