"""Create and change organisations, their users and their partners."""
