"""These pages submit, void, follow up, replace and export a campaign."""
