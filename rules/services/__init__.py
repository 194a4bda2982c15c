"""These services change data that depends on a result: they assess, accept, void and correct campaigns."""
