"""A fleet list, as people keep it, to one result for each ship."""
