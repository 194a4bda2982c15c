"""The scantlings that a ship's frames share."""
