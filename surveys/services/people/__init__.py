"""The services that change organisations and their users."""
