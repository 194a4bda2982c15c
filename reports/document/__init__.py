"""The condition report as a PDF. Nothing here reads the database."""
