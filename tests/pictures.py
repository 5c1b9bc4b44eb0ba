"""Drawing with `fontcurve render`, and reading the result with pngcheck and Pillow."""

import subprocess

import numpy as np
from PIL import Image
from support import run_json


def read_png(path):
    subprocess.run(["pngcheck", "-q", path], check=True)
    with Image.open(path) as image:
        return image.copy()


def render(folder, font, *options, **process):
    """The picture and its report."""
    report = run_json("render", font, *options, "-o", folder / "picture.png", **process)
    image = read_png(folder / "picture.png")
    assert image.size == (report["width"], report["height"])
    return image, report


def pixels(folder, font, *options):
    return np.asarray(render(folder, font, *options)[0], dtype=int)


def cut_out(image, glyph):
    """The pixels in a reported glyph's box."""
    left, top = int(np.floor(glyph["x"])) + glyph["left"], int(np.ceil(glyph["y"])) - glyph["top"]
    return np.asarray(image, dtype=int)[top:top + glyph["height"], left:left + glyph["width"]]
