"""Mortgage arithmetic: pure functions, with no I/O and no wording."""
