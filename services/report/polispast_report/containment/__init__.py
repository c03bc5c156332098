"""Keeps the service within its memory, whatever is asked of it at once."""
