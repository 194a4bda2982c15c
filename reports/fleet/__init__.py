"""Each ship's status, the fleet's status, and the reminders that follow from them."""
