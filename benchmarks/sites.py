"""Our notebooks' site in Chromium, served on loopback."""

import gzip
import json
import shutil
import tarfile
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from statistics import median
from time import perf_counter

from client import started
from esokernel.lite.builder import parts, site
from interpreters import ENDLESS, workloads
from lab import browsing
from measure import Figure, best_of
from reader import KERNEL, ONLY_LOOPBACK, Reader, hosting

NOTEBOOKS = Path(__file__).parents[1] / "notebooks"
TOUR = "notebooks/index.html?path=tour.ipynb"
PAGE_IS_READY = "document.querySelector('.jp-Notebook .jp-CodeCell .cm-content')"
BARE_WORKER = """
import { loadPyodide } from './pyodide.mjs';
postMessage((await loadPyodide()).runPython('1 + 1'));
"""
#: The seconds from an interrupt to the cell's reply.
INTERRUPT = f"""async ([code, wait]) => {{
  const future = {KERNEL}.requestExecute({{ code }});
  await new Promise(resolve => setTimeout(resolve, wait));
  const began = performance.now();
  await {KERNEL}.interrupt();
  return [(await future.done).content.evalue, (performance.now() - began) / 1000];
}}"""


def figures() -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as scratch, browsing(*ONLY_LOOPBACK) as browser:
        ours = Path(scratch, "ours")
        site.build(NOTEBOOKS, ours, "Esokernel", tell=lambda _: None, warn=lambda _: None)
        yield from first_visit(browser, ours, without_extensions(ours), bare_pyodide(Path(scratch, "bare")))
        with hosting(ours) as host:
            reader = Reader(browser, host).open("tour.ipynb")
            yield from interrupts(reader)
            yield from against_native(reader)


def without_extensions(ours: Path) -> Path:
    plain = Path(shutil.copytree(ours, ours.with_name("plain")))
    configuration = json.loads((plain / "jupyter-lite.json").read_bytes())
    configuration["jupyter-config-data"]["federated_extensions"] = []
    (plain / "jupyter-lite.json").write_text(json.dumps(configuration))
    return plain


def bare_pyodide(folder: Path) -> Path:
    with tarfile.open(parts.fetch(parts.PYODIDE, print)) as tarball:
        tarball.extractall(folder, filter="data")
    (folder / "package/worker.js").write_text(BARE_WORKER)
    return folder / "package"


def first_visit(browser, ours: Path, plain: Path, bare: Path) -> Iterator[Figure]:
    def first_result(reader):
        reader.visit(TOUR).page.wait_for_function(PAGE_IS_READY)
        reader.page.wait_for_function(KERNEL)
        status, text = reader.execute("1 2 union")
        assert status == "ok" and "forest" in text

    def page_is_ready(reader):
        reader.visit(TOUR).page.wait_for_function(PAGE_IS_READY)

    def pyodide_starts(reader):
        worker = "new Worker('worker.js', { type: 'module' })"
        reader.visit("").page.evaluate(f"new Promise(resolve => {{ {worker}.onmessage = () => resolve(); }})")

    def visit(folder, action):
        """With an empty cache: the seconds, and each file that was sent."""
        with hosting(folder) as host:
            reader = Reader(browser, host)
            began = perf_counter()
            action(reader)
            took, served = perf_counter() - began, list(map(Path, host.served))
            reader.close()
        return took, [file for file in served if file.is_file()]

    cases = [(ours, first_result), (plain, page_is_ready), (bare, pyodide_starts)]
    rounds = [[visit(*case) for case in cases] for _ in range(5)]
    sent = sum(len(gzip.compress(file.read_bytes(), 6)) for file in rounds[0][0][1])
    yield Figure("site: download before the first result, gzipped, over 12 MB", sent, 12e6, 1, "MB")
    result, page, pyodide = (median(took for took, _ in column) for column in zip(*rounds, strict=True))
    yield Figure(
        "site: first result, over JupyterLite's page plus a bare Pyodide", result, page + pyodide, 1.5
    )


def interrupts(reader: Reader) -> Iterator[Figure]:
    for language, code in ENDLESS.items():
        delays = []
        for attempt in range(10):
            cell = f"%%{language}\n%reset\n{code}"
            cause, delay = reader.page.evaluate(INTERRUPT, [cell, 300 + 14 * attempt])
            assert "interrupted" in cause
            delays.append(delay)
        yield Figure(f"site, {language}: slowest of 10 interrupts, over 250 ms", max(delays), 0.25, 1)


def against_native(reader: Reader) -> Iterator[Figure]:
    def in_browser(cell):
        assert reader.execute(cell)[0] == "ok"

    def natively(cell):
        assert kernel.run(cell, allow_stdin=False).status == "ok"

    with started() as kernel:
        for name, language, code, _ in workloads():
            cell = f"%%{language}\n%reset\n%set seconds=3600 output=1e9 display=off\n{code}"
            times = best_of(3, partial(in_browser, cell), partial(natively, cell))
            yield Figure(f"site: {name}, over its native time", *times, 2.5)
