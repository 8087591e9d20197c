"""Runs PyVRP 0.14 with its defaults as a peer of nlns-bench: pyvrp_peer.py INSTANCE SOLUTION SECONDS SEED."""

import re
import sys
from pathlib import Path

import pyvrp
import pyvrp.cli
import pyvrp.stop

# PyVRP works in whole numbers. These are the roundings behind each family's best known costs.
ROUNDINGS = {"VRPTW": "dimacs", "CVRPTW": "dimacs", "PCVRPTW": "dimacs", "MTVRPTWR": "dimacs", "VRPB": "round"}


def from_solomon(text: str) -> str:
    """Solomon's text in CVRPLIB's layout, which is all that PyVRP reads."""
    (vehicles, capacity), *nodes = [line.split() for line in text.splitlines() if re.fullmatch(r"\s*\d[\d\s]+", line)]
    sections = {
        "NODE_COORD": slice(1, 3),
        "DEMAND": slice(3, 4),
        "TIME_WINDOW": slice(4, 6),
        "SERVICE_TIME": slice(6, 7),
    }
    lines = ["TYPE: VRPTW", f"DIMENSION: {len(nodes)}", f"VEHICLES: {vehicles}", f"CAPACITY: {capacity}"]
    lines.append("EDGE_WEIGHT_TYPE: EUC_2D")
    for name, columns in sections.items():
        lines.append(f"{name}_SECTION")
        lines.extend(" ".join([str(number), *node[columns]]) for number, node in enumerate(nodes, 1))
    return "\n".join([*lines, "DEPOT_SECTION", "1", "EOF"])


def main(instance: Path, solution: Path, seconds: float, seed: int) -> None:
    if instance.suffix == ".txt":
        converted = solution.with_suffix(".vrp")
        converted.write_text(from_solomon(instance.read_text()))
        instance = converted
    kind = re.findall(r"^TYPE\s*:\s*(\w+)", instance.read_text(), re.MULTILINE)[0]
    data = pyvrp.read(instance, ROUNDINGS.get(kind, "exact"))
    result = pyvrp.solve(data, pyvrp.stop.MaxRuntime(seconds), seed=seed, collect_stats=False)
    if not result.is_feasible():
        sys.exit("PyVRP found no feasible solution")
    pyvrp.cli.write_solution(solution, data, result)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]), float(sys.argv[3]), int(sys.argv[4]))
