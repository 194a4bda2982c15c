"""These API routes serve reports, the fleet's status and the loading check."""
