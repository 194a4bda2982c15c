"""A result set out for people, as pages, PDFs, workbooks and the terminal share it."""
