"""The verifier's check: from the figures that a file claims to the ones that are wrong."""
