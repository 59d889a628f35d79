"""Share links, case files, and numbers, dates and tables as people type them."""
