"""What calculations are built from: steps, figures and new points, and a package a topic."""
