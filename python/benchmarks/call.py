"""Prints how much longer gleaner.clean takes on a dict than the bare command takes on the same rows."""

import statistics
import subprocess
import sys
import time
import warnings

import gleaner

PAIRS = 31


def seconds(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def main(path):
    warnings.simplefilter("ignore", gleaner.GleanerWarning)
    rows = gleaner.trim(path, method="none").alignment

    def command():
        subprocess.run([gleaner.executable(), "clean", path], capture_output=True, check=True)

    added = [seconds(lambda: gleaner.clean(rows)) - seconds(command) for _ in range(PAIRS)]
    print(f"{1000 * statistics.median(added):.1f} ms")


if __name__ == "__main__":
    main(sys.argv[1])
