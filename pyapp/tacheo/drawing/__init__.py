"""Shapes as SVG: sketches fitted to the screen, and sheets of paper in true millimetres."""
