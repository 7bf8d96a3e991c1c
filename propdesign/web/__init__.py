"""`propdesign serve`: a local page, and the small server behind it. Its routes are private to that page."""
