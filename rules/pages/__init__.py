"""The pages of this app: views, their forms, and their addresses."""
