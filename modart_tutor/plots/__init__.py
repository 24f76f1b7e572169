"""Matplotlib figures. No widgets, and no pyplot state."""
