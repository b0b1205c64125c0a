"""audit.xlsx: the calculation as live formulas, for a verifier to re-perform."""
