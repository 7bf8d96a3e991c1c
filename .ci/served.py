"""Has an installed propdesign serve its page and answer for one example. Run: python .ci/served.py PROPDESIGN"""

import json
import re
import signal
import subprocess
import sys
from urllib.request import ProxyHandler, Request, build_opener

fetch = build_opener(ProxyHandler({})).open


def done(address: str, task: dict[str, object]) -> dict[str, object]:
    request = Request(f"{address}task", json.dumps(task).encode(), {"Content-Type": "application/json"})
    return json.loads(fetch(request, timeout=300).readlines()[-1])["done"]


with subprocess.Popen(
    [sys.argv[1], "serve", "--port", "0", "--no-browser"], stdout=subprocess.PIPE, text=True
) as server:
    try:
        address = re.search(r"http\S+", server.stdout.readline())[0]
        for name in re.findall(r'(?:src|href)="(\w+\.\w+)"', fetch(address).read().decode()):
            assert fetch(address + name).read(), name
        assert (
            "stock size"
            in done(address, done(address, {"task": "example", "name": "yacht"}) | {"task": "answer"})["html"]
        )
    finally:
        server.send_signal(signal.SIGINT)
assert server.returncode == 0
