"""Make the manual's pictures from a real lesson in JupyterLab. Run it in the test environment."""

import io
import sys

from environment import ROOT
from PIL import Image

sys.path.insert(0, str(ROOT))

from tests.browser.jupyter import chromium, jupyter
from tests.browser.learner import click, screen

MOVES = ["Enter x1", "Leave x5", "Leave x3", "Next phase", "Enter x2", "Leave v2", "Next phase"]
MOVES += ["Enter x3", "Leave x1", "Optimal"]

with chromium() as browser, jupyter(browser) as server:
    with server.open(server.write('mt.tutor(mt.example("three-phases"))')) as page:
        tutor, frames = screen(page), []
        box = tutor.bounding_box()
        clip = {"x": box["x"] - 8, "y": box["y"] - 4, "width": box["width"] + 16, "height": 505}
        for move in [None, *MOVES]:
            click(tutor, *[move] * bool(move))
            frames.append(Image.open(io.BytesIO(page.screenshot(clip=clip))).convert("RGB"))
            if move == "Leave x5":
                page.screenshot(path=ROOT / "docs" / "tutor.png")
    times = [3500 if move in ("Leave x5", "Optimal") else 1600 for move in [None, *MOVES]]
    gif = ROOT / "docs" / "lesson.gif"
    frames[0].save(gif, save_all=True, append_images=frames[1:], duration=times, loop=0)
