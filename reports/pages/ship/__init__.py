"""The overview of a ship."""
