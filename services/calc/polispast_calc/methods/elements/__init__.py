"""Machine elements: bearings, chains, whirling shafts, clutches, springs, welds and bolts."""
