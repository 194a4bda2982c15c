"""Define the pages for a campaign's details, files and history, and for returning or discarding it."""
