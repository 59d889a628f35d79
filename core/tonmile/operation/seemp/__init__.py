"""SEEMP Part III: what the planned measures would do, and its issued revisions."""
