"""These pages preview, issue and revoke reports, and manage the society's signing key and logo."""
