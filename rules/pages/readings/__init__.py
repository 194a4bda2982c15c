"""These pages show, edit, upload and export a campaign's readings."""
