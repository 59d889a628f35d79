"""Which column of a log is which: by its header, and by its figures."""
