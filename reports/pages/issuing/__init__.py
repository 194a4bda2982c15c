"""A campaign's reports, its draft, and the society's signature."""
