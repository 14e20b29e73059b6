"""The catalogue's calculations, one a module: its form, its sheet and its example."""
