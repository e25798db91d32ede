"""Takes the README's screenshots in a real JupyterLab: python tools/pictures.py"""

import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
sys.path.append(str(ROOT / "tests/support"))

from lab import Lab, browsing  # noqa: E402
from server import serving  # noqa: E402

BY_SIZE = "%set union.strategy=size union.compress=full display=off\n%sites 8\n"
#: Each picture's cells, the first of them that is in it, and how often Forward is pressed.
PICTURES = {
    "main-job": (["1 2 union 1 3 union", "2 4 union 4 find"], 1, 0),
    "player": ([BY_SIZE + "0 1 union 2 3 union 0 2 union 4 5 union 4 6 union", "%trace\n5 3 union"], 1, 6),
    "compare": (["%compare\n1 0 union 2 0 union 3 0 union 4 0 union 5 6 union 5 0 union 0 find"], 0, 0),
}


def take(lab: Lab, name: str, cells: list[str], first: int, presses: int) -> None:
    output = lab.new(*cells).run(*range(len(cells)))
    for _ in range(presses):
        output.get_by_role("button", name="Forward").click()
    lab.page.add_style_tag(content=".jp-cell-toolbar { display: none !important }")
    lab.page.mouse.move(0, 0)
    lab.page.wait_for_timeout(1500)
    top, bottom = lab.cell(first).bounding_box(), lab.cell(len(cells) - 1).bounding_box()
    clip = top | {"height": bottom["y"] + bottom["height"] - top["y"]}
    lab.page.screenshot(path=ROOT / f"docs/pictures/{name}.png", clip=clip)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home, serving(Path(home)) as server, browsing() as browser:
        for name, picture in PICTURES.items():
            context = browser.new_context(
                viewport={"width": 860 if name == "main-job" else 1240, "height": 1100},
                device_scale_factor=1.5,
            )
            take(Lab(context.new_page(), server), name, *picture)
