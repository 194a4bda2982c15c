"""The to-do page lists the surveys, reports and ships that need a user's attention."""
