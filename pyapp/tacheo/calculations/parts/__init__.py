"""What several calculations share."""
