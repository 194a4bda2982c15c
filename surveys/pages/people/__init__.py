"""Logging in, the first run, a user's profile and an organisation's people."""
