"""Define the pages on which a ship's particulars, frame types, holds, frames and sections are entered."""
