"""This package applies the renewal criteria of MSC.168(79), annex 2, to frames not built to annex 1."""
