"""Workbooks that Hullbook writes."""
