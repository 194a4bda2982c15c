"""Provide the start-up checks, logging, health checks and file storage of a production deployment."""
