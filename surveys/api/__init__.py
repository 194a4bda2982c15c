"""Define the API routes for ships and campaigns, and the `base` package on which all routes are built."""
