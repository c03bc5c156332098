"""An overhead crane: its girders and end carriages, and the whole machine."""
