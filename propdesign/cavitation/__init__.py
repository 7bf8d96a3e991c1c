"""Cavitation: the published criteria, a section's pressure, its sheet cavity, and inception."""
