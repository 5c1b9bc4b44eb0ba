"""Time and memory at ten times the glyphs, the points in a glyph, and the text."""

import cmath
import math
import random
import tempfile
from pathlib import Path

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from support import FONTS, installed_program, measure, run


def flower(points, chance):
    """One wavy contour of off-curve points, with waves of a size that does not depend on their number."""
    pen, radius = TTGlyphPen(None), points / 2 + 300
    ring = [cmath.rect(radius + chance.uniform(-40, 40), -2 * math.pi * i / points) for i in range(points)]
    pen.qCurveTo(*[(round(point.real), round(point.imag)) for point in ring], None)
    pen.closePath()
    return pen.glyph()


def write_fonts(stem, glyph_count, points):
    chance, names = random.Random(1), [f"g{i}" for i in range(glyph_count)]
    builder = FontBuilder(1000)
    builder.setupGlyphOrder(names)
    builder.setupCharacterMap({65: names[-1]})
    builder.setupGlyf({name: flower(points, chance) for name in names})
    builder.setupHorizontalMetrics({name: (1000, builder.font["glyf"][name].xMin) for name in names})
    builder.setupHorizontalHeader()
    builder.setupNameTable({"familyName": "Flowers", "styleName": "Regular", "psName": "Flowers"})
    builder.setupOS2()
    builder.setupPost()
    builder.save(f"{stem}.ttf")
    run("convert", f"{stem}.ttf", "-o", f"{stem}.otf", "--compact")


def report(label, commands):
    small, large = (min(measure([installed_program(), *command]) for _ in range(2)) for command in commands)
    print(f"{label:40} {small[0]:7.3f} {large[0]:7.3f} {large[0] / small[0]:6.1f} {small[1]:7.0f} {large[1]:7.0f}",
          flush=True)


print(f"\n{'At ten times the size':40} {'s':>7} {'s, x10':>7} {'ratio':>6} {'MiB':>7} {'x10':>7}")
with tempfile.TemporaryDirectory() as scratch:
    out = Path(scratch) / "out"
    for what, sizes in ("3,000 glyphs", [(3000, 30), (30000, 30)]), ("1,000 points", [(20, 1000), (20, 10000)]):
        stems = [Path(scratch) / f"{glyphs}-{points}" for glyphs, points in sizes]
        for stem, size in zip(stems, sizes):
            write_fonts(stem, *size)
        report(f"{what}: to OTF", [["convert", f"{stem}.ttf", "-o", f"{out}.otf"] for stem in stems])
        report(f"{what}: to OTF, --compact", [["convert", f"{s}.ttf", "-o", f"{out}.otf", "--compact"] for s in stems])
        report(f"{what}: to TTF", [["convert", f"{stem}.otf", "-o", f"{out}.ttf"] for stem in stems])
        report(f"{what}: compare", [["compare", f"{stem}.ttf", f"{stem}.otf"] for stem in stems])
    texts = [Path(scratch) / f"{lines}.txt" for lines in (200, 2000)]
    for text in texts:
        text.write_text("Sphinx of black quartz, judge my vow, and pack five boxes.\n" * int(text.stem))
    report("200 lines of text: render",
           [["render", FONTS / "Sample.otf", "--text-file", text, "--size", 16, "-o", f"{out}.png"] for text in texts])
