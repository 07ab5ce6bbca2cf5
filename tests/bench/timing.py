"""Running either emulator, and what that costs."""

import os
import pathlib
import resource
import subprocess
import sys

import harness


def cpu_seconds(run, *arguments):
    """What the processes that `run` starts and waits for have used, in all of their threads."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    run(*arguments)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def await_end(process):
    """Sets its `returncode`, and returns its CPU seconds and what it wrote to its pipe for errors."""
    with process.stderr:
        errors = process.stderr.read()
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    return usage.ru_utime + usage.ru_stime, errors


def megabytes(process, field):
    """One of the sizes that Linux gives for a running process, such as VmHWM."""
    status = pathlib.Path(f"/proc/{process.pid}/status").read_text()
    return int(status.split(f"{field}:")[1].split()[0]) / 1024


def command(folder, *arguments):
    result = subprocess.run(list(map(str, arguments)), cwd=folder, input="", capture_output=True,
                            text=True, errors="replace", timeout=600)
    if result.returncode:
        sys.exit(f"{' '.join(result.args)} failed: {result.stderr[-2000:]}")


def configure(folder, statements):
    """Returns the options that give that machine."""
    (folder / "bench.cnf").write_text("\n".join(statements) + "\n")
    return ["--config", "bench.cnf"]


def emulator(folder, statements, *arguments):
    command(folder, harness.EMULATOR, *configure(folder, statements), "--batch", "--limit", 10 ** 12, *arguments)


def measure(works, repeat):
    """The least time of each emulator on each work. They take turns, so that both meet the same load, and
    go round all the works before repeating one, so that a busy minute on the host spoils only one round."""
    times, results = {name: ([], []) for name in works}, {name: set() for name in works}
    for _ in range(repeat):
        for name, work in works.items():
            for run, seconds in zip((work.run_ours, work.run_theirs), times[name]):
                work.reset()
                seconds.append(cpu_seconds(run))
                results[name].add(work.result())
            if len(results[name]) > 1 or not all(results[name]):
                sys.exit(f"{name}: the results differ or are missing: {str(results[name])[:2000]}")
    return {name: tuple(map(min, pair)) for name, pair in times.items()}
