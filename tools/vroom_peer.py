"""Runs VROOM as a peer of nlns-bench on a file of pairs: vroom_peer.py INSTANCE SOLUTION SECONDS LEVEL."""

import json
import math
import subprocess
import sys
from pathlib import Path

# VROOM works in whole numbers. Driving times are rounded up, so that its plans keep the exact windows.
SCALE = 100

# The fewest vehicles come first, so one costs more than any detour.
VEHICLE_COST = 10_000 * SCALE


def read_li_lim(lines: list[list[str]]) -> tuple[int, list[list[float]], list[list[float]]]:
    """Returns the capacity, the rows of the stops and the driving times."""
    stops = [[float(word) for word in line] for line in lines[1:]]
    return int(lines[0][1]), stops, [[math.dist(one[1:3], other[1:3]) for other in stops] for one in stops]


def read_sartori_buriol(lines: list[list[str]]) -> tuple[int, list[list[float]], list[list[float]]]:
    """Returns the capacity, the rows of the stops and the driving times."""
    capacity = next(int(line[1]) for line in lines if line[0] == "CAPACITY:")
    nodes, edges, end = (lines.index([mark]) for mark in ("NODES", "EDGES", "EOF"))
    stops = [[float(word) for word in line] for line in lines[nodes + 1 : edges]]
    return capacity, stops, [[float(word) for word in line] for line in lines[edges + 1 : end]]


def window_of(stop: list[float]) -> list[int]:
    return [round(SCALE * stop[4]), round(SCALE * stop[5])]


def task_of(stop: list[float]) -> dict:
    number = int(stop[0])
    service = round(SCALE * stop[6])
    return {"id": number, "location_index": number, "service": service, "time_windows": [window_of(stop)]}


def problem_of(instance: Path) -> dict:
    lines = [line.split() for line in instance.read_text().splitlines() if line.strip()]
    capacity, stops, times = read_sartori_buriol(lines) if ["NODES"] in lines else read_li_lim(lines)
    shipments = [
        {"amount": [int(stop[3])], "pickup": task_of(stop), "delivery": task_of(stops[int(stop[8])])}
        for stop in stops
        if stop[8] > 0
    ]
    vehicle = {"start_index": 0, "end_index": 0, "capacity": [capacity], "time_window": window_of(stops[0])}
    vehicles = [{"id": number, **vehicle, "costs": {"fixed": VEHICLE_COST}} for number in range(len(stops) // 5)]
    durations = [[math.ceil(SCALE * time) for time in row] for row in times]
    return {"vehicles": vehicles, "shipments": shipments, "matrices": {"car": {"durations": durations}}}


def main(instance: Path, solution: Path, seconds: str, level: str) -> None:
    command = ["vroom", "-t", "1", "-x", level, "-l", seconds]
    answer = subprocess.run(command, input=json.dumps(problem_of(instance)), capture_output=True, text=True, check=True)
    lines = []
    for number, route in enumerate(json.loads(answer.stdout)["routes"], 1):
        visits = " ".join(str(step["id"]) for step in route["steps"] if "id" in step)
        lines.append(f"Route #{number}: {visits}\n")
    solution.write_text("".join(lines))


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]), sys.argv[3], sys.argv[4])
