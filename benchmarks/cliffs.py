"""At the limits: how soon a runaway is refused or an interrupt heard, and the largest sources' memory."""

import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from client import started
from kernels import interrupt_after
from measure import Figure, seconds
from samples import LARGE_SOURCES

ENDLESS_QUEUE = "Q a\n1 -> a\n; - 2 -> ;"
RUNAWAYS = {
    "queues": "QQ a\nQ b\n$b -> a\n; - 2 -> ;",
    "functions": "QF a\nF b\n$b -> a\n; - 2 -> ;",
    "long numbers": "Q a = {7 ^ 100000}\n*a + #a -> a\n; - 2 -> ;",
    "doubling": "QQ a = {{}}\n*$a -> a\n1 -> ;",
    "calls": "F f\n  -> f\nF\n-> f",
}
LONG_NUMBERS = "Q a = {7 ^ 100000}\n*a + #a -> a\n; - 2 \\ (#a < 1000) -> ;"
#: A cell that sets the stage, and one that takes long.
LONG_WORK = {
    "printing long numbers": (LONG_NUMBERS, "%set output=0\nout = a"),
    "dividing long numbers": (LONG_NUMBERS, "Q b = {7 ^ 50000}\n*a | *b == 0 ->\n1 -> ;"),
    "copying queues": ("QQ a = {{}}\n" + "*$a -> a\n" * 18, "QQ b\nb = a\n1 -> ;"),
    "parsing": ("Q a", "1->a\n" * 1_000_000),
}


def refusal(code: str) -> float:
    """The time that `esokernel run --json` takes to refuse a program."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "runaway.qbl")
        path.write_text(code)

        def run() -> None:
            command = [sys.executable, "-m", "esokernel", "run", str(path), "--json"]
            assert b"passes the limit" in subprocess.run(command, capture_output=True).stdout

        return seconds(run)


def runaways() -> Iterator[Figure]:
    plain = min(refusal(ENDLESS_QUEUE) for _ in range(2))
    for what, code in RUNAWAYS.items():
        yield Figure(f"qbal: runaway {what} refused, over an endless queue", refusal(code), plain, 10)


def largest_sources() -> Iterator[Figure]:
    for what, (language, source) in LARGE_SOURCES.items():
        with tempfile.NamedTemporaryFile("w") as file:
            file.write(source(10_000_000))
            file.flush()
            command = [sys.executable, "-m", "esokernel", "run", file.name, "--lang", language]
            with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
                assert process.stdout.read().strip() == b"2.0"
                usage = os.wait4(process.pid, 0)[2]
        took = f"{usage.ru_utime + usage.ru_stime:.0f} s"
        yield Figure(f"10 MB of {what} ({took}): memory, over 2 GB", usage.ru_maxrss * 1024, 2e9, 1, "MB")


def interrupts() -> Iterator[Figure]:
    with started() as kernel:
        for what, (stage, code) in LONG_WORK.items():
            delays = []
            for attempt in range(5):
                assert kernel.run(f"%%qbal\n%reset\n{stage}").status == "ok"
                delay, error = interrupt_after(1 + attempt / 7, kernel, f"%%qbal\n{code}")
                assert "interrupted" in error
                delays.append(delay)
            yield Figure(f"qbal: slowest of 5 interrupts while {what}, over 250 ms", max(delays), 0.25, 1)
