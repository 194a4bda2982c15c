"""Each ship's standing, the fleet's status, and the reminders that follow from them."""
