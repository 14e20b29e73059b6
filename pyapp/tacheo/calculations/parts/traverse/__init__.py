"""The parts of the traverse's sheet."""
