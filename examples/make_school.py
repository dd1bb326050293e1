#!/usr/bin/env python3
"""Writes school.txt: one day of synthetic contacts in a school, in the format of SocioPatterns."""

import random
from pathlib import Path

CLASSES = "ABCDE"
PUPILS_PER_CLASS = 24
CLASSMATES_MET = 420
OTHERS_MET = 50
MEAN_RECORDS_PER_PAIR = 4
SECONDS_PER_RECORD = 20
SCHOOL_DAY = range(8 * 3600, 16 * 3600, SECONDS_PER_RECORD)


def main() -> None:
    rng = random.Random(1)
    pupils = [f"{name}{number}" for name in CLASSES for number in range(1, PUPILS_PER_CLASS + 1)]
    sociability = {pupil: rng.lognormvariate(0, 0.5) for pupil in pupils}
    pairs = [(a, b) for index, a in enumerate(pupils) for b in pupils[index + 1:]]
    records = set()
    for same_class, count in (True, CLASSMATES_MET), (False, OTHERS_MET):
        candidates = [(a, b) for a, b in pairs if (a[0] == b[0]) == same_class]
        for a, b in rng.choices(candidates, [sociability[a] * sociability[b] for a, b in candidates], k=count):
            times = rng.sample(SCHOOL_DAY, 1 + int(rng.expovariate(1 / MEAN_RECORDS_PER_PAIR)))
            records |= {(time, a, b) for time in times}
    head = "# Synthetic contacts in a school, from make_school.py. Each line has a time in seconds and two pupils.\n"
    lines = [f"{time} {a} {b}\n" for time, a, b in sorted(records)]
    Path(__file__).with_name("school.txt").write_text(head + "".join(lines))


if __name__ == "__main__":
    main()
