"""The shape of a propeller: its blade as radial tables, the sections, their offsets, and the solid."""
