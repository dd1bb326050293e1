#!/usr/bin/env python3
"""Prints the tables of docs/model-accuracy.md for one network: each theory's error against simulation.

usage: model_accuracy.py NETWORK [MODEL ...]
The tool is `hetpair`, or the command in the variable HETPAIR.
"""
import json
import os
import shlex
import subprocess
import sys

THEORIES = ["hmf", "pa", "pa-degree", "hpa", "hpa-correlated", "ame"]
STARTS = {
    "noisy-voter:noise=0.1": 0.9,
    "q-voter:q=2,noise=0.1": 0.9,
    "majority:noise=0.1": 0.9,
    "glauber:temperature=4": 0.9,
    "sis:infection=0.3": 0.1,
    "contact:infection=2": 0.1,
    "threshold:share=0.45": 0.1,
    "bass:innovation=0.03,imitation=0.4": 0,
}


def ask(command, network, model, *options):
    theories = [name for name in THEORIES if not (model.startswith("contact") and name in ("pa-degree", "ame"))]
    call = [*shlex.split(os.environ.get("HETPAIR", "hetpair")), command, network, "--model", model, "--seed", "1",
            "--up", str(STARTS[model]), "--method", ",".join([*theories, "forward"]), "--json", *options]
    results = json.loads(subprocess.run(call, check=True, stdout=subprocess.PIPE).stdout)["results"]
    return {result["method"]: result for result in results}


def stationary(results, field):
    truth = results["forward"]
    if truth[field] is None or truth["state"] == "mixed":
        return [truth["state"], *[""] * len(THEORIES)]
    return [f"{truth[field]:.4f} ± {truth[field + '_error']:.4f}",
            *cells(results, lambda result: None if result[field] is None else result[field] - truth[field])]


def course(results):
    truth = results["forward"]["series"]

    def worst(result):
        pairs = [(mine["up"], true["up"]) for mine, true in zip(result["series"], truth)]
        return None if pairs[0][0] is None else max((mine - true for mine, true in pairs), key=abs)

    return [f"± {max(point['up_error'] for point in truth):.4f}", *cells(results, worst)]


def cells(results, error):
    errors = [error(results[name]) if name in results else "n/a" for name in THEORIES]
    return ["none" if value is None else value if value == "n/a" else f"{value:+.4f}" for value in errors]


def main(network, *names):
    print("| model | quantity | simulated | " + " | ".join(f"`{name}`" for name in THEORIES) + " |")
    print("| --- " * (3 + len(THEORIES)) + "|")
    for model in STARTS:
        name = model.split(":")[0]
        if not names or name in names:
            settled = ask("compare", network, model, "--runs", "8")
            followed = ask("evolve", network, model, "--until", "10", "--points", "11", "--runs", "8" if ":" in network else "200")
            for row in ([f"`{name}`", "up", *stationary(settled, "up")], ["", "ρ", *stationary(settled, "rho")],
                        ["", "up(t)", *course(followed)]):
                print("| " + " | ".join(row) + " |", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:]) if len(sys.argv) > 1 else sys.exit(__doc__)
