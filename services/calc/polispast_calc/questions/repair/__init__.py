"""What to replace in an existing machine, so that it meets a new demand."""
