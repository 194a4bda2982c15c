"""This package lays out PDF pages. WeasyPrint sets the prose, and we write tables as PDF operators.

WeasyPrint needs over a millisecond for each cell of a table, and a whole thickness report has 100,000 cells.
This package uses WeasyPrint's own fonts and PDF writer, so both kinds of content end up in one PDF/A file.
Lengths are in points, and y runs down the page.
"""
