"""Rod ends and spherical plain bearings."""
