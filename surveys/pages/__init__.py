"""Define the views, forms and URLs of the `surveys` app."""
