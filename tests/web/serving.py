"""`propdesign serve` as a process of its own, and a client that talks to it as the page does."""

import json
import re
import signal
import subprocess
import sys
from base64 import b64encode
from contextlib import contextmanager
from dataclasses import dataclass
from http.client import HTTPConnection

import psutil

from propdesign.web.entries import as_entries
from tests.cases import CONFIGS, example

JSON = {"Content-Type": "application/json"}


def task(case, job="check", files=None, **others):
    encoded = {name: b64encode(content).decode() for name, content in (files or {}).items()}
    return {"task": "answer", "job": job, "entries": as_entries(case), "files": encoded} | others


def long_task():
    """A blade's design, which takes a minute or more."""
    return task(example("kcs"), "design", {"kp505.csv": (CONFIGS / "kp505.csv").read_bytes()})


@dataclass
class Server:
    process: subprocess.Popen
    port: int

    @property
    def address(self):
        return f"http://127.0.0.1:{self.port}/"

    @property
    def workers(self):
        children = psutil.Process(self.process.pid).children()
        return [each for each in children if "spawn_main" in " ".join(each.cmdline())]

    def send(self, method, path, body=None, headers=None):
        """Gives the response, still to be read. To close it is to cancel its task."""
        connection = HTTPConnection("127.0.0.1", self.port, timeout=120)
        connection.request(method, path, body, {"Connection": "close"} | (headers or {}))
        return connection.getresponse()

    def post(self, asked, **headers):
        return self.send("POST", "/task", json.dumps(asked), JSON | headers)

    def outcome(self, asked):
        """The last event of a task."""
        with self.post(asked) as response:
            assert response.status == 200, response.read()
            return json.loads(response.readlines()[-1])


def until(response, kind):
    return next(event for event in map(json.loads, response) if kind in event)


@contextmanager
def serving(folder):
    process = subprocess.Popen(
        [sys.executable, "-m", "propdesign", "serve", "--port", "0", "--no-browser"],
        cwd=folder,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
    )
    with process:
        try:
            yield Server(process, int(re.search(r"http://127\.0\.0\.1:(\d+)/", process.stdout.readline())[1]))
        finally:
            process.send_signal(signal.SIGINT)
            _, complaints = process.communicate(timeout=30)
    assert (process.returncode, complaints) == (0, "")
