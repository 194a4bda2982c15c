"""A bulk carrier's holds, and their frames."""
