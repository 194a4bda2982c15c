"""The manual in `docs`, shown inside the application so that it can be read offline."""
