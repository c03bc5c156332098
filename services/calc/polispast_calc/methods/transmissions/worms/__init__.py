"""Worm gears."""
