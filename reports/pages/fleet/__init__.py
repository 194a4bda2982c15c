"""These pages list the fleet's status, and check a loading condition."""
