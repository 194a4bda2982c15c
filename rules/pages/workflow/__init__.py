"""The to-do list, and the steps of a campaign that show its result first."""
