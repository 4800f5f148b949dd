"""The chat product: everything between a person's message and the engine."""
