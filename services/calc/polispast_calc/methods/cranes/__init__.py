"""Cranes: the slewing gear, the jib, stability, output, and the jib crane as a whole."""
