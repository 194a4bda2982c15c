"""MSC.168(79), annex 2: renewal criteria for side frames not built to annex 1."""
