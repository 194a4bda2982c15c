"""A survey's queries: the page that confirms them, and the checks that forms make while a user types."""
