"""The routes of the calc service."""
