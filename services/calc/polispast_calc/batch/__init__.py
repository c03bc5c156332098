"""Many inputs of one calculation, under one release."""
