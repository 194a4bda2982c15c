"""A campaign's readings: the grid, uploads and exports."""
