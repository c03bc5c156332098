"""Cylindrical and bevel gears."""
