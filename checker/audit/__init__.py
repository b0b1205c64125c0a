"""Explain a claim, spot invented readings, cross-check meters, and carry responses."""
