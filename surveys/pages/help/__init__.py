"""Show the manual in `docs` as pages of the application, so that it can be read offline."""
