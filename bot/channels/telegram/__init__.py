"""The Telegram channel: intake → inbox → a lane for each chat → outbox → sender."""
