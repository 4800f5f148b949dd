"""The same conversation in a terminal, for one local person."""
