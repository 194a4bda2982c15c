"""The pages on which a ship is sold, transferred, archived, corrected or deleted."""
