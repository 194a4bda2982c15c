"""Define the pages for frame types, which the survey file calls scantlings."""
