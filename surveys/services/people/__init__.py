"""The steps that concern organisations and their users."""
