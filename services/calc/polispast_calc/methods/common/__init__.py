"""Parts, inputs and formulas that calculations of several groups share."""
