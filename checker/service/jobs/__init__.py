"""The queue of checks, and the processes that work through it."""
