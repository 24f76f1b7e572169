"""Typed text, LP and MPS files: in and out."""
