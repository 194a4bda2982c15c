"""The routes that need no result. `base` is what every app's routes are built on."""
