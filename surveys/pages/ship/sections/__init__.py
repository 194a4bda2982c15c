"""The transverse sections of a tanker or a combination carrier."""
