"""These views list and confirm a survey's queries, and check a form for unlikely figures as a user types."""
