"""On these pages a surveyor reviews a thickness report, and records renewals, findings and allowances."""
