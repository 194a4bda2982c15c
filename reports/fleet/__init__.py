"""This package stores, lists and exports the status of a fleet's ships, and sends reminders."""
