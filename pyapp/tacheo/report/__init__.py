"""Sheets as HTML, as text and as JSON."""
