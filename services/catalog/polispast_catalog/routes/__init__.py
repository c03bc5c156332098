"""The routes under /v1/catalog."""
