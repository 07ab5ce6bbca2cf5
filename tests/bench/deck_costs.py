"""What a deck costs: a whole process, many decks under `s370emu test`, and a long deck.

Each size is run beside a tenth of itself, so that growth shows as a ratio.
"""

import pathlib
import re
import subprocess
import sys
import tempfile

sys.path.append(str(pathlib.Path(__file__).resolve().parents[1] / "support"))

import harness  # noqa: E402
from decks import listing_job  # noqa: E402
from timing import await_end  # noqa: E402

HELLO = harness.ROOT / "examples" / "hello.jcl"


def cost(*arguments, repeat=1):
    """The least CPU seconds and peak megabytes. GNU time is small, so its child inherits little."""
    costs = []
    for _ in range(repeat):
        process = subprocess.Popen(["time", "-f", "peak %M", harness.EMULATOR, *map(str, arguments)],
                                   stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
        seconds, log = await_end(process)
        if process.returncode:
            sys.exit(log[-2000:])
        costs.append((seconds, int(re.findall(r"peak (\d+)", log)[-1]) / 1024))
    return min(costs)


def many_decks(folder, count, deck):
    folder.mkdir()
    for number in range(count):
        (folder / f"{number}.jcl").write_text(deck.replace("HELLO ", f"J{number:<5}", 1))
    cost("test", folder, "--update")
    return cost("test", folder, "-j1")


def long_deck(path, count):
    path.write_text(listing_job("".join(f"CARD {number}\n" for number in range(count))))
    return cost("--ipl", "0190", path)


def report(name, counts, measure):
    costs = [measure(count) for count in counts]
    for count, (seconds, megabytes) in zip(counts, costs):
        print(f"{f'{count:,} {name}':40}{seconds:8.3f} s{megabytes:7.1f} MB{count / seconds:10,.0f} a second")
    print(f"{'  ten times the work':40}{costs[1][0] / costs[0][0]:8.1f} x{costs[1][1] / costs[0][1]:7.2f} x")


def main():
    seconds, megabytes = cost("--ipl", "0190", HELLO, repeat=20)
    print(f"{'boot, assemble, link and go':40}{seconds:8.3f} s{megabytes:7.1f} MB")
    with tempfile.TemporaryDirectory(prefix="s370emu-bench-") as name:
        folder = pathlib.Path(name)
        report("assemble-link-go decks", (1000, 10000),
               lambda count: many_decks(folder / str(count), count, HELLO.read_text()))
        report("cards listed", (100000, 1000000), lambda count: long_deck(folder / "long.jcl", count))


main()
