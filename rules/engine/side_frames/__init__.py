"""The side frames of bulk carriers: MSC.168(79), and the restriction of SOLAS XII/14."""
