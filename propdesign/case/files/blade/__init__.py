"""Reads the geometry of a real blade: a radial table, or a PFF, IST or OpenProp file."""
