"""The parts of the sheets of resections and free stations."""
