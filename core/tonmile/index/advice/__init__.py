"""Power limits, ways to comply and comparisons. It calls the rules and repeats none of them."""
