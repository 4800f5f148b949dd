"""Turns a PDF's pages into the pictures that people send."""

from io import BytesIO

import numpy as np
import pypdfium2 as pdfium
from PIL import Image, ImageFilter

CAMERAS = ("screenshot", "tilted", "dim", "compressed", "askew", "turned", "blurred")


def photograph(pdf, camera, seed=0):
    """A JPEG of each page, 1,280 pixels long as Telegram sends photos."""
    dice = np.random.default_rng(seed)
    return [
        _shoot(page.render(scale=2.5, grayscale=True).to_pil(), camera, dice)
        for page in pdfium.PdfDocument(pdf)
    ]


def _shoot(page, camera, dice):
    if camera in ("tilted", "dim", "turned"):
        angle = dice.uniform(2, 7) * dice.choice((-1, 1))
        page = page.rotate(angle, Image.Resampling.BICUBIC, expand=True, fillcolor=90)
    if camera == "askew":
        page = _in_perspective(page, dice)
    if camera == "turned":
        page = page.rotate(dice.choice((90, 180, 270)), expand=True)
    page.thumbnail((1280, 1280), Image.Resampling.LANCZOS)
    if camera == "blurred":
        page = page.filter(ImageFilter.GaussianBlur(dice.uniform(1, 1.6)))
    if camera == "dim":
        light = np.linspace(0.25, 0.55, page.width)
        shades = np.asarray(page) * light + 20 + dice.normal(0, 4, (page.height, page.width))
        page = Image.fromarray(shades.clip(0, 255).astype("uint8"))
    file = BytesIO()
    page.save(file, "JPEG", quality=15 if camera == "compressed" else 80)
    return file.getvalue()


def _in_perspective(page, dice):
    """As from a phone that is not held square to the table."""
    corners = np.array([(0, 0), (1, 0), (1, 1), (0, 1)])
    seen = (0.06 + 0.88 * corners + dice.uniform(-0.05, 0.05, (4, 2))) * page.size
    equations = []
    for (x, y), (u, v) in zip(seen, corners * page.size, strict=True):
        equations += [[x, y, 1, 0, 0, 0, -u * x, -u * y], [0, 0, 0, x, y, 1, -v * x, -v * y]]
    mapping = np.linalg.solve(equations, (corners * page.size).ravel())
    return page.transform(
        page.size, Image.Transform.PERSPECTIVE, mapping, Image.Resampling.BICUBIC, fillcolor=90
    )
