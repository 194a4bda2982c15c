"""This package prints the condition report as a PDF. It does not read the database."""
