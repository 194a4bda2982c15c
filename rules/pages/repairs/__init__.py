"""Recording repairs, and seeing what they close."""
