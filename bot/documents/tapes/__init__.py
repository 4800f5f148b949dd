"""Loan files, which the trade calls tapes. `reader.read_tape` is the way in."""
