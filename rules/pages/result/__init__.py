"""A campaign's result, and the working of each frame and section."""
