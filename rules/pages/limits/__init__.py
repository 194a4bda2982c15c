"""Limit sheets: what each frame must show, before it is gauged."""
