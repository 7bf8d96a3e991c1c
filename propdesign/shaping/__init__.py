"""The design of a blade for its wake: its variables, their rating by the vortex lattice, and the search."""
