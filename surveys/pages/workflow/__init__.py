"""Contains the pages for a campaign's details, attachments and history, and for returning or discarding it."""
