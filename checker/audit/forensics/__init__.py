"""Readings that no instrument made: frozen, drawn as a line, or copied."""
