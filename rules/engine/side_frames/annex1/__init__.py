"""This package checks whether a side structure was built to the standard of MSC.168(79), annex 1."""
