"""The pages of a ship that need the engine: its overview, and annex 1."""
