"""How the thrust is spread over the radius, and how it swings as a blade passes through the wake."""
