"""Define the pages for logging in, the first setup, a user's profile and an organisation's users."""
