"""The business steps that rest on a result: assess, accept, void and follow up."""
