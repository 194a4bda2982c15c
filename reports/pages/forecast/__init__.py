"""The wastage forecast of a ship."""
