"""What a calculation says of itself: the schemas of its input and of its answer."""
