"""Entering a ship: its particulars, scantlings, holds, frames and sections, by hand or from a file."""
