"""Generate the demo's fleet from fixed random seeds. No ship, firm or reading in it is real."""
