"""Define the pages for the transverse sections of a tanker or a combination carrier."""
