"""The pages that enter a ship's particulars, frame types, holds, frames and sections."""
