"""Define the pages on which a bulk carrier's cargo holds and their frames are entered."""
