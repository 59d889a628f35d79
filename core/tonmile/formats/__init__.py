"""The containers that a case travels in: JSON text, links and Word files. They know nothing of its keys."""
