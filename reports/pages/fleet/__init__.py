"""The fleet, and the loading check."""
