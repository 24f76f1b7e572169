"""What can be said about a problem beyond one run: geometry, repair, M, duality."""
