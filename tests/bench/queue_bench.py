#!/usr/bin/env python3
"""Times the queue's commands with few jobs waiting and with 10,000, in one run.

Usage: queue_bench.py [JOBS]. S370EMU names the program; the spools go in TMPDIR.
"""

import contextlib
import json
import os
import pathlib
import statistics
import subprocess
import sys
import tempfile
import time

ROOT = pathlib.Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "tests" / "support"))

from harness import EMULATOR  # noqa: E402
from timing import megabytes  # noqa: E402

FEW, ROUNDS = 100, 25


def deck(count):
    return "".join(f"// JOB J{number}\n* NOTHING TO DO\n/&\n" for number in range(count))


def timed(spool, command, *arguments, stdin=""):
    start = time.perf_counter()
    result = subprocess.run([EMULATOR, command, "--spool", spool, *arguments], input=stdin.encode(),
                            capture_output=True, check=True)
    return time.perf_counter() - start, result.stdout


@contextlib.contextmanager
def server(spool):
    """Only class R runs, so that the others stay in line."""
    with open(f"{spool}.log", "w+") as log:
        process = subprocess.Popen([EMULATOR, "serve", "--spool", spool, "--classes", "R"], stderr=log)
        try:
            while "is ready" not in (said := pathlib.Path(log.name).read_text()):
                if process.poll() is not None:
                    sys.exit(said)
                time.sleep(0.02)
            yield process
        finally:
            process.terminate()
            process.wait()


def main():
    many = int(sys.argv[1]) if len(sys.argv) > 1 else 10_000
    commands = {
        "submit one job": (["submit", "-"], deck(1)),
        "submit one, run it, fetch its listing": (["submit", "-", "--class", "R", "--wait"], deck(1)),
        "list one job": (["queue", "list", "50"], ""),
        "alter one job": (["queue", "alter", "50", "--priority", "9"], ""),
        "list all": (["queue"], ""),
        "list all as JSON": (["queue", "--json"], ""),
    }
    with tempfile.TemporaryDirectory() as folder:
        os.environ["XDG_RUNTIME_DIR"] = folder
        small, large = f"{folder}/small", f"{folder}/large"
        with server(small) as small_server, server(large) as large_server:
            timed(small, "submit", "-", stdin=deck(FEW))
            filling, _ = timed(large, "submit", "-", stdin=deck(many))
            assert len(json.loads(timed(large, "queue", "--json")[1])["jobs"]) == many
            print(f"{many} jobs submitted as one deck in {filling:.2f} s\n")
            print(f"{f'median of {ROUNDS}, ms':40}{FEW:>8}{many:>8}   ratio")
            for name, (words, stdin) in commands.items():
                pairs = [[timed(spool, *words, stdin=stdin)[0] for spool in (small, large)]
                         for _ in range(ROUNDS)]
                few, full = map(statistics.median, zip(*pairs))
                print(f"{name:40}{few * 1000:8.1f}{full * 1000:8.1f}{full / few:8.1f}")
            timed(large, "queue", "alter", "--all", "--class", "R")
            draining, _ = timed(large, "queue", "wait", "--all")
            print(f"\nall of them run in {draining:.1f} s; peak memory {megabytes(large_server, 'VmHWM'):.0f} MB, "
                  f"against {megabytes(small_server, 'VmHWM'):.0f} MB with {FEW}")


if __name__ == "__main__":
    main()
