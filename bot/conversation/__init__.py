"""What a message and a reply are, and how one leads to the other on any channel."""
