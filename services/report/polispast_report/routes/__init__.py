"""The HTTP routes of the report service."""
