"""Drives and their transmissions: gears, worms and belts."""
