"""Words to loan terms, and back."""
