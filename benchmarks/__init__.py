"""Speed and memory, measured beside other tools in the same run: `make bench`."""
