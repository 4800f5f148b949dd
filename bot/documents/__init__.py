"""Files that people send, to loan terms."""
