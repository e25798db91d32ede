"""Makes the README's pictures in Chromium: python tools/pictures.py"""

import io
import sys
import tempfile
from pathlib import Path

from PIL import Image
from playwright.sync_api import Browser

ROOT = Path(__file__).resolve().parents[1]
sys.path.append(str(ROOT / "tests/support"))

from desk import Desk  # noqa: E402
from lab import Lab, browsing  # noqa: E402
from server import serving  # noqa: E402

PICTURES = ROOT / "docs/pictures"
#: Each screenshot's cells. The last is the one in it.
SCREENSHOTS = {
    "main-job": ["1 2 union 1 3 union", "2 4 union 4 find"],
    "compare": ["%compare\n1 0 union 2 0 union 3 0 union 4 0 union 5 6 union 5 0 union 0 find"],
}
ANIMATED = """%set union.strategy=size union.compress=full display=off
%sites 10
0 1 union 2 3 union 0 2 union 4 5 union 0 4 union
6 7 union 8 9 union 6 8 union
%trace
9 3 union"""
OPERANDS = 2  # steps that only fill the queue
FRAME, FRAMES_A_STAGE, HOLD = 70, 9, 1100  # milliseconds, but for the count


def take_screenshot(lab: Lab, name: str, cells: list[str]) -> None:
    lab.new(*cells).run(*range(len(cells)))
    lab.page.add_style_tag(content=".jp-cell-toolbar { display: none !important }")
    lab.page.mouse.move(0, 0)
    lab.page.wait_for_timeout(1500)
    lab.cell(len(cells) - 1).screenshot(path=PICTURES / f"{name}.png")
    lab.close()


def film_player(browser: Browser) -> None:
    page = browser.new_page(viewport={"width": 800, "height": 530})
    # The page's time passes only when told to, so the frames are even on any computer.
    page.clock.install(time=0)
    page.set_content(Desk().run(ANIMATED).html)
    page.clock.pause_at(3600)
    player = page.get_by_role("group", name="Player")
    forward = player.get_by_role("button", name="Forward")
    for _ in range(OPERANDS):
        forward.dispatch_event("click")
    frames, durations = [], []
    for _ in range(int(player.get_by_role("slider").get_attribute("max")) - OPERANDS):
        forward.dispatch_event("click")
        for _ in range(FRAMES_A_STAGE):
            page.clock.run_for(FRAME)
            shot = page.screenshot(clip=player.bounding_box(), animations="disabled")
            frames.append(Image.open(io.BytesIO(shot)).convert("RGB"))
        durations += [FRAME] * (FRAMES_A_STAGE - 1) + [HOLD]
    durations[-1] *= 3
    # With one palette, a frame need only hold what has changed.
    palette = frames[-1].copy()
    palette.paste(frames[0].resize((palette.width // 2, palette.height // 2), Image.Resampling.NEAREST))
    palette = palette.quantize(128, Image.Quantize.MAXCOVERAGE)
    first, *rest = (frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames)
    first.save(PICTURES / "player.gif", save_all=True, append_images=rest, duration=durations, loop=0)


if __name__ == "__main__":
    with browsing() as browser:
        film_player(browser)
        with tempfile.TemporaryDirectory() as home, serving(Path(home)) as server:
            for name, cells in SCREENSHOTS.items():
                page = browser.new_page(viewport={"width": 900, "height": 1100}, device_scale_factor=1.5)
                take_screenshot(Lab(page, server), name, cells)
