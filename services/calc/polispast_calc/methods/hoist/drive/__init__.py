"""Motor, gearbox, brake and couplings."""
