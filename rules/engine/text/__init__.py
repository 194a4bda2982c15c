"""This package holds the wording that pages, reports and commands show with a result."""
