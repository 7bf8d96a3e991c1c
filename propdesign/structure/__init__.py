"""What a blade's shape and material make of it: stress, mass and inertia."""
