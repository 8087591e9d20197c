"""Measures nlns serve on the loopback address: python tools/service_load.py dist/nlns"""

import json
import math
import os
import random
import re
import subprocess
import sys
import tempfile
import time
from collections import Counter
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import contextmanager
from http.client import HTTPConnection
from pathlib import Path
from threading import Event

CORES = os.cpu_count()


def problem(seconds):
    """Returns a day of 100 stops with time windows, in VROOM's JSON."""
    draw = random.Random(1)
    places = [(draw.uniform(0, 1500), draw.uniform(0, 1500)) for _ in range(101)]
    jobs = []
    for number in range(1, 101):
        opens = draw.randrange(0, 20000)
        job = {"id": number, "location_index": number, "delivery": [draw.randint(1, 9)], "service": 300}
        jobs.append({**job, "time_windows": [[opens, opens + 7200]]})
    vehicles = [{"id": number, "start_index": 0, "end_index": 0, "capacity": [60]} for number in range(12)]
    durations = [[round(math.dist(one, other)) for other in places] for one in places]
    day = {"jobs": jobs, "vehicles": vehicles, "matrices": {"car": {"durations": durations}}}
    return json.dumps({**day, "options": {"l": seconds}}).encode()


@contextmanager
def service(*options):
    """Starts a service, and gives its address."""
    command = [sys.argv[1], "serve", "--listen", "127.0.0.1:0", *options]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True) as process:
        try:
            yield process.stderr.readline().split("//")[1].strip()
        finally:
            process.terminate()


def ask(address, path, body=None):
    """Returns the reply, its text and the seconds that it took."""
    started = time.perf_counter()
    connection = HTTPConnection(address, timeout=60)
    connection.request("GET" if body is None else "POST", path, body)
    reply = connection.getresponse()
    text = reply.read().decode()
    connection.close()
    return reply, text, time.perf_counter() - started


def ask_many(address, body, count, clients):
    with ThreadPoolExecutor(clients) as pool:
        return list(pool.map(lambda _: ask(address, "/", body), range(count)))


def figures(seconds):
    ordered = sorted(seconds)
    median, last_percent = (ordered[math.ceil(share * len(ordered)) - 1] for share in (0.5, 0.99))
    return f"median {median:.3f} s, 99th percentile {last_percent:.3f} s, longest {ordered[-1]:.3f} s"


def latency():
    with service() as address:
        answers = ask_many(address, problem(0.2), 200, CORES)
    statuses = Counter(reply.status for reply, _, _ in answers)
    print(f"a client for each core: {dict(statuses)}; {figures(seconds for _, _, seconds in answers)}")


def watch_health(address, ending):
    seconds = []
    while time.monotonic() < ending:
        seconds.append(ask(address, "/health")[2])
        time.sleep(0.05)
    return seconds


def overload():
    body = problem(0.2)
    ending = time.monotonic() + 10

    def client(address):
        statuses = []
        while time.monotonic() < ending:
            reply, _, seconds = ask(address, "/", body)
            statuses.append(reply.status)
            time.sleep(max(0, 0.2 - seconds))
        return statuses

    # In a thread, the watcher would also time its wait for the clients to release Python's lock.
    with service() as address, ProcessPoolExecutor(1) as watcher, ThreadPoolExecutor(10 * CORES) as pool:
        health = watcher.submit(watch_health, address, ending)
        clients = [pool.submit(client, address) for _ in range(10 * CORES)]
        statuses = Counter(status for own in clients for status in own.result())
    print(f"ten times that load: {dict(statuses)}; /health: {figures(health.result())}")


def memory():
    megabytes = []
    with service() as address:
        for _ in range(5):
            assert all(reply.status == 200 for reply, _, _ in ask_many(address, problem(0.005), 1000, CORES))
            resident = re.search(r"^process_resident_memory_bytes (\S+)", ask(address, "/metrics")[1], re.MULTILINE)
            megabytes.append(round(float(resident[1]) / 1e6))
    print(f"resident megabytes after each 1,000 requests: {megabytes}")


def point(link, target):
    """Points a link at another folder in one step."""
    link.with_name("next").symlink_to(target)
    link.with_name("next").replace(link)


def swaps(folder):
    for number in range(51):
        (folder / str(number)).mkdir()
        settings = {"format": 1, "fleet": {"firstTemperature": 1 + number}}
        (folder / str(number) / "settings.json").write_text(json.dumps(settings))
    point(folder / "current", "0")
    body = problem(0.05)
    done = Event()

    def client(address):
        replies = []
        while not done.is_set():
            replies.append(ask(address, "/", body)[0])
        return [(reply.status, reply.headers["Nlns-Models"]) for reply in replies]

    with service("--models", str(folder / "current")) as address, ThreadPoolExecutor(CORES) as pool:
        clients = [pool.submit(client, address) for _ in range(CORES)]
        hashes = []
        for number in range(51):
            point(folder / "current", str(number))
            while f'{{outcome="used"}} {number + 1}\n' not in (metrics := ask(address, "/metrics")[1]):
                time.sleep(0.05)
            hashes.append(re.search(r'nlns_models_info\{hash="(\w+)"', metrics)[1])
        done.set()
        answers = [own.result() for own in clients]
    statuses = Counter(status for own in answers for status, _ in own)
    sets_by_client = [[hashes.index(used) for _, used in own] for own in answers]
    in_order = all(sets == sorted(sets) for sets in sets_by_client)
    print(f"50 swaps: {dict(statuses)}; each answer names one of the sets, in their order: {in_order}")


if __name__ == "__main__":
    latency()
    overload()
    memory()
    with tempfile.TemporaryDirectory() as sets:
        swaps(Path(sets))
