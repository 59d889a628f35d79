"""The steps that build the site. `python build.py` runs them inside its own environment."""
