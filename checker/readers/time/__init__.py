"""This part reads time stamps and places them on the period's grid of intervals."""
