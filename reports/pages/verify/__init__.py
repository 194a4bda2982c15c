"""The public pages on which anyone can check a report."""
