"""Whole drives: motor, couplings, reducer and chain, and a shaft on its two bearings."""
