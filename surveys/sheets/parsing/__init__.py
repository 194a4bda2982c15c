"""Words, numbers and names as people type them."""
