"""The drum, with its axle and bearings."""
