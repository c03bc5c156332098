"""The `polispast` command and the all-in-one embedded mode."""
