"""The routes that rest on a result."""
