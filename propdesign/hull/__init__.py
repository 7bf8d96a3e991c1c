"""The hull as a propeller feels it: resistance, the hull factors, and the wake field."""
