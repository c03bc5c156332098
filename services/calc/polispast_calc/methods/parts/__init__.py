"""Rows of the catalog that several machines use, and the order in which they are tried."""
