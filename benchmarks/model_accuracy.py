#!/usr/bin/env python3
"""Prints each theory's error against simulation on one network, of which docs/trust.md has a part.

usage: model_accuracy.py NETWORK [--epidemics] [MODEL ...]
The tool is `hetpair`, or the command in the variable HETPAIR.
"""
import json
import os
import shlex
import subprocess
import sys
from collections.abc import Callable
from typing import Any

Result = dict[str, Any]
Results = dict[str, Result]

THEORIES = ["hmf", "pa", "pa-degree", "hpa", "hpa-correlated", "ame"]
STARTS: dict[str, float] = {
    "noisy-voter:noise=0.1": 0.9,
    "q-voter:q=2,noise=0.1": 0.9,
    "majority:noise=0.1": 0.9,
    "glauber:temperature=4": 0.9,
    "sis:infection=0.3": 0.1,
    "contact:infection=2": 0.1,
    "threshold:share=0.45": 0.1,
    "bass:innovation=0.03,imitation=0.4": 0,
}

EPIDEMIC_THEORIES = ["hmf", "hpa", "hpa-correlated", "qmf", "hpa-links"]
EPIDEMIC_START = 0.1
EPIDEMICS = {  # The fields to compare, and the runs to simulate.
    "sis:infection=0.3": (["up"], 8),
    "contact:infection=2": (["up"], 8),
    "sir:infection=0.3": (["final_size", "peak", "peak_time"], 200),
}


def ask(command: str, network: str, model: str, up: float, theories: list[str], *options: str) -> Results:
    usable = [name for name in theories if not (model.startswith("contact") and name in ("pa-degree", "ame"))]
    call = [*shlex.split(os.environ.get("HETPAIR", "hetpair")), command, network, "--model", model, "--seed", "1",
            "--up", str(up), "--method", ",".join([*usable, "forward"]), "--json", *options]
    results = json.loads(subprocess.run(call, check=True, stdout=subprocess.PIPE).stdout)["results"]
    return {result["method"]: result for result in results}


def compared(results: Results, field: str, theories: list[str]) -> list[str]:
    truth = results["forward"]
    if truth[field] is None or truth.get("state") == "mixed":
        return [truth.get("state", "none"), *[""] * len(theories)]
    return [f"{truth[field]:.4f} ± {truth[field + '_error']:.4f}",
            *cells(results, theories, lambda result: None if result[field] is None else result[field] - truth[field])]


def course(results: Results) -> list[str]:
    truth = results["forward"]["series"]

    def worst(result: Result) -> float | None:
        pairs = [(mine["up"], true["up"]) for mine, true in zip(result["series"], truth)]
        return None if pairs[0][0] is None else float(max((mine - true for mine, true in pairs), key=abs))

    return [f"± {max(point['up_error'] for point in truth):.4f}", *cells(results, THEORIES, worst)]


def cells(results: Results, theories: list[str], error: Callable[[Result], float | None]) -> list[str]:
    def cell(name: str) -> str:
        if name not in results:
            return "n/a"
        value = error(results[name])
        return "none" if value is None else f"{value:+.4f}"

    return [cell(name) for name in theories]


def binary_rows(network: str, model: str) -> list[list[str]]:
    settled = ask("compare", network, model, STARTS[model], THEORIES, "--runs", "8")
    followed = ask("evolve", network, model, STARTS[model], THEORIES, "--until", "10", "--points", "11",
                   "--runs", "8" if ":" in network else "200")
    return [["up", *compared(settled, "up", THEORIES)], ["ρ", *compared(settled, "rho", THEORIES)],
            ["up(t)", *course(followed)]]


def epidemic_rows(network: str, model: str) -> list[list[str]]:
    fields, runs = EPIDEMICS[model]
    results = ask("compare", network, model, EPIDEMIC_START, EPIDEMIC_THEORIES, "--runs", str(runs))
    return [[field.replace("_", " "), *compared(results, field, EPIDEMIC_THEORIES)] for field in fields]


def main(network: str, *words: str) -> None:
    epidemics = "--epidemics" in words
    names = set(words) - {"--epidemics"}
    theories = EPIDEMIC_THEORIES if epidemics else THEORIES
    print("| model | quantity | simulated | " + " | ".join(f"`{name}`" for name in theories) + " |")
    print("| --- " * (3 + len(theories)) + "|")
    for model in list(EPIDEMICS) if epidemics else list(STARTS):
        name = model.split(":")[0]
        if not names or name in names:
            for index, row in enumerate((epidemic_rows if epidemics else binary_rows)(network, model)):
                print("| " + " | ".join(["" if index else f"`{name}`", *row]) + " |", flush=True)


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    main(*sys.argv[1:])
