"""The EEDI and the EEXI."""
