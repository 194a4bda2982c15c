"""The repair specification of a campaign."""
