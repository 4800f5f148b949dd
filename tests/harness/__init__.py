"""A stand-in for Telegram, and the phones and bots that tests connect to it."""
