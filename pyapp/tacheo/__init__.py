"""Tacheo: a surveyor's field book that computes."""
