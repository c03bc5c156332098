"""A company's file, read, checked and merged into a table."""
