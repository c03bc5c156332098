"""The questions that run a method many times."""
