"""The review of a thickness report: its summary, its rows, and what the surveyor adds to them."""
