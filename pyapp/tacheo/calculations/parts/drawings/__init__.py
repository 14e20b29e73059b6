"""The parts of the calculations that draw to scale."""
