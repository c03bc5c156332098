"""The hook block: hook, nut, thrust bearing, crosshead, side plates, sheave axle, bearings."""
