"""The page on which a surveyor reviews a survey, accepts it and signs its report."""
