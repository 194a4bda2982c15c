"""On this page a surveyor reviews a survey, accepts it and signs its report."""
