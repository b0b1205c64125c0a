"""The tables that rules judge, and the totals."""
