"""The job: one JSON document of what was measured and chosen, with nothing derived."""
