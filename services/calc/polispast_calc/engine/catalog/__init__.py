"""A release of the catalog, as the methods read it."""
