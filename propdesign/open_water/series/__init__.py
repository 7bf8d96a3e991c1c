"""Propeller series. Each is a plug-in: one module here, or an entry point in the group `propdesign.series`."""
