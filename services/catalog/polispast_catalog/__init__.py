"""The catalog service: tables and rules in immutable releases."""
