"""A campaign's details, files, history and handover."""
