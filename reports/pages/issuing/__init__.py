"""A campaign's reports, their preview, and the society's signature."""
