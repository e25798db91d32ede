"""Our notebooks give on the site what they give in a native kernel."""

import json
import os

import pytest

from firefox import executable, firefox
from images import images
from notebooks import NOTEBOOKS, executed
from reader import KERNEL, RUN_ALL
from samples import ENDLESS

pytestmark = pytest.mark.long


def results(outputs):
    """A cell's text, and the labels in each of its pictures."""
    shown = []
    for output in outputs:
        data = {kind: "".join(value) for kind, value in output.get("data", {}).items() if "json" not in kind}
        text = "".join(output.get("text", "")) or "\n".join(output.get("traceback", []))
        # A progress line leaves an empty output behind.
        if text := text or data["text/plain"]:
            labels = [list(image.labels) for image in images(data.get("text/html", ""))]
            shown.append((output.get("name", output["output_type"]), text, labels))
    return shown


def native_results(path):
    return [results(cell.outputs) for cell in executed(path).cells if cell.cell_type == "code"]


@pytest.mark.parametrize("name", [path.name for path in NOTEBOOKS])
def test_in_chromium(reader, author, name):
    ours = list(map(results, reader.open(name).page.evaluate(RUN_ALL)))
    assert any(ours)
    assert name != "tour.ipynb" or any(labels for cell in ours for *_, labels in cell)
    assert ours == native_results(author.course / name)


def test_the_tour_in_firefox(host, author):
    if not executable():
        assert not os.environ.get("CI"), "CI must have Firefox"
        pytest.skip("there is no Firefox on PATH")
    with firefox() as page:
        page.goto(f"{host.url}notebooks/index.html?path=tour.ipynb")
        page.wait_for(f"{KERNEL}?.status === 'idle'")
        ours = list(map(results, page.evaluate(RUN_ALL)))
        assert ours == native_results(author.course / "tour.ipynb")

        def outcome(code, hook=""):
            return page.evaluate(
                f"""(async () => {{
                  const kernel = {KERNEL}, future = kernel.requestExecute({{ code: {json.dumps(code)} }});
                  {hook};
                  const {{ status, evalue }} = (await future.done).content;
                  return evalue ?? status;
                }})()"""
            )

        # Files, prompts and interrupts each lean on something that browsers may do differently.
        assert outcome("%reset\n%set union.strategy=size\n%pairs week 1/excel.txt\n%expect sets 1") == "ok"
        answer = "future.onStdin = ask => future.sendInputReply({ status: 'ok', value: '41' }, ask.header)"
        assert outcome("%%qbal\nin + 1 -> out\n%expect output 42", answer) == "ok"
        interrupt = "future.onIOPub = ({ content }) => content.data && kernel.interrupt()"
        assert "interrupted" in outcome(f"%set seconds=100\n{ENDLESS['union']}", interrupt)
