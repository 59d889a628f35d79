"""How an input is declared, checked and named."""
