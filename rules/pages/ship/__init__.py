"""These pages of a ship need the engine: its findings, its annex 1 checklist and the gaps in its record."""
