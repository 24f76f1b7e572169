"""The example problems."""
