"""What the server refuses, and that it keeps working, over loopback."""

import json
import socket
import sys
import time
from base64 import b64decode
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

import psutil
import pytest

import propdesign
from propdesign.case.display import significant
from propdesign.web import limits
from tests.cases import ROOT, ship
from tests.web.serving import JSON, long_task, serving, task, until

pytestmark = [pytest.mark.slow, pytest.mark.skipif(sys.platform == "win32", reason="stops the server by a signal")]

WAKE = (ROOT / "tests" / "case" / "files" / "wake-reference.csv").read_bytes()
FILE_KEYS = {
    "wake.file": lambda name: ship(wake={"file": name}),
    "hull.file": lambda name: ship(hull={"file": name}),
    "condition[1].hull.file": lambda name: ship(condition={"hull": {"file": name}}),
    "section[1].file": lambda name: ship() | {"section": [{"file": name}]},
    "propeller.geometry": lambda name: ship(propeller={"geometry": name}),
    "propeller.open_water": lambda name: ship(propeller={"open_water": name}),
}


def works(server):
    return "done" in server.outcome(task(ship()))


def eventually(holds, seconds=60):
    deadline = time.monotonic() + seconds
    while not holds():
        assert time.monotonic() < deadline
        time.sleep(0.1)


def test_it_listens_on_loopback_only(server):
    processes = [psutil.Process(server.process.pid), *server.workers]
    listening = [each.laddr for one in processes for each in one.net_connections() if each.status == "LISTEN"]
    assert listening == [("127.0.0.1", server.port)]


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "other.example"},
        {"Host": "other.example:{port}", "Origin": "http://other.example:{port}"},
        {"Host": "127.0.0.1.other.example:{port}"},
        {"Host": ""},
        {"Origin": "http://other.example"},
        {"Origin": "null"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "https://127.0.0.1:{port}"},
    ],
)
def test_a_foreign_host_or_origin_is_refused(server, headers):
    headers = {name: value.format(port=server.port) for name, value in headers.items()}
    assert server.send("GET", "/", headers=headers).status == 403
    assert server.post(task(ship()), **headers).status == 403


def test_its_own_page_is_served_under_either_name_and_may_load_nothing_foreign(server):
    for host in (f"127.0.0.1:{server.port}", f"localhost:{server.port}"):
        response = server.send("GET", "/", headers={"Host": host, "Origin": f"http://{host}"})
        assert response.status == 200
        assert "default-src 'none'" in response.headers["Content-Security-Policy"]
    for path in ("/../pyproject.toml", "/..%2Froutes.py", "/routes.py", "/static/page.js"):
        assert server.send("GET", path).status == 404


@pytest.mark.parametrize("key", FILE_KEYS)
def test_a_case_cannot_name_a_file_on_the_disk(server, servers_folder, key):
    on_the_disk = servers_folder / "private.csv"
    on_the_disk.write_bytes(WAKE)
    for name in (str(on_the_disk), "private.csv", f"../{servers_folder.name}/private.csv", "absent.csv"):
        asked = task(FILE_KEYS[key]("x"), files={"other.csv": WAKE})
        asked["entries"][key] = name
        [fault] = server.outcome(asked)["faults"]
        assert (fault["key"], fault["cause"]) == (key, f"{name}: no file of this name came with the case")


def test_a_case_reads_its_own_upload_and_not_that_of_the_last(server, servers_folder):
    case = ship(wake={"file": "wake.csv"})
    assert "wake.csv, 48 rows" in server.outcome(task(case, files={"wake.csv": WAKE}))["done"]["html"]
    assert all("faults" in server.outcome(task(case)) for _ in range(4))
    assert not (servers_folder / "wake.csv").exists()
    assert "faults" in server.outcome({"task": "example", "name": "../pyproject"})


@pytest.mark.parametrize("name", ["../wake.csv", "/wake.csv", "a\\b.csv", "C:wake.csv", "..", ""])
def test_an_upload_has_a_plain_name(server, name):
    assert server.post(task(ship(), files={name: WAKE})).status == 400


def test_too_much_is_refused_before_it_is_sent(server):
    assert server.send("POST", "/task", headers=JSON | {"Content-Length": str(10**10)}).status == 413

    with socket.create_connection(("127.0.0.1", server.port), timeout=60) as connection:
        head = f"POST /task HTTP/1.1\r\nHost: 127.0.0.1:{server.port}\r\nContent-Type: application/json\r\n"
        connection.sendall(f"{head}Transfer-Encoding: chunked\r\n\r\n{10**9:x}\r\n".encode())
        connection.sendall(b" " * (limits.REQUEST_BYTES + 1))
        assert connection.recv(100).startswith(b"HTTP/1.1 413")

    for files, words in (
        ({"a": b"0" * (limits.FILE_BYTES + 1)}, "5 MB"),
        (dict.fromkeys("abcd", b"0" * 4_000_000), "15 MB"),
        ({f"{number}": b"" for number in range(limits.FILES + 1)}, "20"),
    ):
        response = server.post(task(ship(), files=files))
        assert response.status == 400
        assert words in response.read().decode()
    assert works(server)


@pytest.mark.parametrize("body", [b"", b"[", b"[]", b"\xff", b'{"task": "run"}', b"[" * 10**5, b'{"task": "\\ud800"}'])
def test_a_malformed_request_is_refused(server, body):
    assert server.send("POST", "/task", body, JSON).status == 400
    assert server.send("POST", "/task", json.dumps(task(ship())), {"Content-Type": "text/plain"}).status == 415


def test_a_full_queue_refuses_and_cancelling_empties_it(server):
    assert works(server)
    time.sleep(0.5)  # for that job to be struck off
    with ExitStack() as stack:
        held = [stack.enter_context(server.post(long_task())) for _ in range(limits.JOBS)]
        assert {each.status for each in held} == {200}
        refused = server.post(task(ship()))
        assert (refused.status, refused.headers["Retry-After"]) == (503, "5")
        assert server.send("GET", "/").status == 200
    eventually(lambda: server.post({"task": "case"}).status == 200)
    assert works(server)
    eventually(lambda: all(each.cpu_percent(0.3) < 10 for each in server.workers), 40)


def test_a_job_that_crashes_says_so_and_the_server_goes_on(server):
    with server.post(long_task()) as response:
        until(response, "read")
        for worker in server.workers:
            worker.kill()
        assert "ended before it had an answer" in until(response, "failed")["failed"]
    assert all(works(server) for _ in range(4))


def test_a_users_text_stays_text(server):
    hostile = '<img src=x onerror=alert(1)></script>"\n[search]'
    case = ship(name=hostile, condition={"name": hostile}) | {"wake": {"file": "<b>.csv"}}
    asked = task(case, files={"<b>.csv": WAKE}, task="evidence")
    html = server.outcome(asked)["done"]["html"]
    assert "&lt;img src=x" in html
    assert "<img" not in html
    assert "<b>.csv" not in html
    saved = server.outcome(asked | {"task": "case"})["done"]
    assert saved["name"] == "img-src-x-onerror-alert-1-script-search.toml"
    assert "\n[search]\n" not in b64decode(saved["content"]).decode().replace("\n[search]\n", "", 1)


def test_fifty_jobs_from_five_clients_get_their_own_answers_in_flat_memory(server):
    def case(number):
        return ship(name=f"Ship {number}", condition={"resistance": f"{900 + 12 * number} kN"})

    def client(numbers):
        return [server.outcome(task(case(number)))["done"] for number in numbers]

    def batch(first):
        with ThreadPoolExecutor(5) as clients:
            shares = clients.map(client, [range(start, start + 10) for start in range(first, first + 50, 10)])
        processes = [psutil.Process(server.process.pid), *server.workers]
        return [each for share in shares for each in share], [each.memory_info().rss / 1e6 for each in processes]

    (answers, before), (_, after) = batch(0), batch(50)
    print("MB after 50 jobs:", before, "and after 100:", after)
    for number, answer in enumerate(answers):
        point, lines = propdesign.check(case(number)).design.free_running, dict(answer["summary"])
        assert answer["title"] == f"Ship {number}"
        assert lines["Power per shaft"] == f"{significant(point.delivered_power_w / 1000)} kW"
    assert len({dict(each["summary"])["Power per shaft"] for each in answers}) == 50
    assert all(now < 1.05 * was for was, now in zip(before, after, strict=True))


def test_ctrl_c_during_a_job_ends_it_quietly_and_leaves_no_process(tmp_path):
    with serving(tmp_path) as own:
        response = own.post(long_task())
        until(response, "read")
        workers = own.workers
    assert until(response, "failed")["failed"] == "The server was stopped."
    assert len(workers) >= 2
    assert not any(each.is_running() for each in workers)


def test_a_port_that_is_taken_is_bad_input(server, run):
    done = run("serve", "--no-browser", "--port", server.port)
    assert done.status == 2
    assert f"--port: port {server.port} cannot be used" in done.err
