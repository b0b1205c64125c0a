"""This part turns cells into readings that can be trusted."""
