"""Define the pages that sell, transfer, archive or delete a ship, or correct its IMO number."""
