"""The only code that knows where a message came from."""
