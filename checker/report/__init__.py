"""Render a result. Nothing here works out a figure of its own."""
