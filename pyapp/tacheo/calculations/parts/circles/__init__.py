"""The parts of the sheets of circles."""
