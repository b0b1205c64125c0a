"""The verifier's tools: explain a claim, spot invented readings, and hold figures side by side."""
