"""Straight lines: offsets from one, the crossing of two, and tapes between corners."""
