"""On these pages a surveyor records repairs, and sees which required actions they close."""
