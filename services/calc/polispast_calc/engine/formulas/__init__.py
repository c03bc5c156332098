"""A formula: its syntax tree, and its printed forms."""
