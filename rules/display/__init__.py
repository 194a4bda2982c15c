"""This package prepares a result for display. Pages, PDFs, workbooks and commands share it."""
