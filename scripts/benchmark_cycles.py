"""The energy of the PEER columns along their own reversals, with the members' constants of each series left out.

python scripts/benchmark_cycles.py ../shared/columns
"""

import argparse
from collections import Counter
from pathlib import Path

import numpy as np
from evidence.column_loops import energies
from evidence.columns import read_columns

from infill_opensees.members.fit import calibration


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    tests, _ = read_columns(parser.parse_args().folder)
    found = [(test, energies(test, calibration()["folds"].get(test.series))) for test in tests]
    found = [(test, each) for test, each in found if each and each.measured > 0]
    groups = {
        "flexure": lambda test: test.mode == "flexure",
        "flexure, under 0.15 fc Ag": lambda test: test.mode == "flexure" and test.axial_ratio < 0.15,
        "flexure, over 0.3 fc Ag": lambda test: test.mode == "flexure" and test.axial_ratio > 0.3,
        "flexure, mild bars": lambda test: test.mode == "flexure" and test.section["fy"] <= 370,
        "flexure-shear": lambda test: test.mode == "flexure-shear",
        "shear": lambda test: test.mode == "shear",
    }
    for name, belongs in groups.items():
        group = [each for test, each in found if belongs(test)]
        series = np.array([test.series for test, _ in found if belongs(test)])
        logs = np.log([max(each.predicted / each.measured, 0.01) for each in group])
        stops = dict(Counter(each.stop for each in group))
        print(f"{name}: {len(group)} tests, median {np.exp(np.median(logs)):.2f}, scatter {logs.std():.2f}, {stops}")
        means = [logs[series == one].mean() for one in set(series)]  # a few large series would hide the small ones
        print(f"  as {len(means)} series: median {np.exp(np.median(means)):.2f}, scatter {np.std(means):.2f}")
    for test, each in found:
        if not 0.5 < each.predicted / each.measured < 2 or each.stop == "not-converged":
            print(f"  {test.number} {test.name}, {test.mode}: {each.predicted / each.measured:.2f}, {each.stop}")


if __name__ == "__main__":
    main()
