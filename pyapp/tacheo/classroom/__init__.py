"""Exercises: a job with questions, other data for each student, and marking."""
