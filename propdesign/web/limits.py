"""What the server takes on. docs/page.md states these."""

from propdesign.case.files.text import MAX_FILE_BYTES

FILE_BYTES = MAX_FILE_BYTES
FILES = 20
ALL_FILE_BYTES = 15_000_000
REQUEST_BYTES = 22_000_000  # those files in base 64, and the case
ENTRIES = 5000
JOBS = 16  # running and waiting
JOB_SECONDS = 900.0
KEPT_RESULTS = 16
CONNECTIONS = 100
