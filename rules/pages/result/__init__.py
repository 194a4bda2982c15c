"""These pages show a campaign's result, and the calculation of each frame and section."""
