"""A straight belt conveyor: its tensions, drive shaft, bearings and take-up."""
