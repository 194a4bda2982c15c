"""These backends extend Django's own, so that no request waits long for the database."""
