"""This part turns the bytes of a user's file into rows of cells."""
