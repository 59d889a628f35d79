"""The one reader of tables: where the headers are, what each column means, and what it had to ask."""
