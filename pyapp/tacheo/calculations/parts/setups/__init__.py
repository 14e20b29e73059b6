"""How the readings of a setup became its orientation, its sights and its detail points."""
