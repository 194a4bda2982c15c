"""These pages show the limit sheets, which give each frame's thickness limits before it is gauged."""
