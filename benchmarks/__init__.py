"""Times whole processes side by side: `make bench`."""
