"""The level book, for the calculations that work on it."""
