"""Lengths and slopes, as they are measured on a paper map."""
