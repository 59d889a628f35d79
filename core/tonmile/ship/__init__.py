"""What belongs to the hull, whichever job is done for her."""
