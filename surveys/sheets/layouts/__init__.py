"""Finds the tables on a sheet, and takes the readings from each layout."""
