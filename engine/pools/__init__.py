"""Many loans at once, in arrays of floats. Sums are dollars and rates are percent a year."""
