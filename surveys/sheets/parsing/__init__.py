"""Parse the words, numbers and names in cells, in the many ways that people type them."""
