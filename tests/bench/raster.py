"""Times the rasterizer beside FreeType's and stb_truetype's, from a loaded outline to a finished bitmap."""

import subprocess
from statistics import geometric_mean

from support import BUILD, system_font

AIMED_AT = ["DejaVuSans.ttf", "EBGaramond12-Regular.otf", "NotoSerifCJK-Regular.ttc"]
OVERLAPPING = "Inter-roman.var.ttf"
SIZES = ["16", "64", "256", "1024"]


def race(name):
    """Prints a row for each size, and returns how many times as fast as FreeType fontcurve was."""
    command = [BUILD / "tests" / "bench" / "raster_bench", system_font(name), *SIZES]
    ratios = []
    for line in subprocess.run(command, check=True, capture_output=True, text=True).stdout.splitlines():
        size, ours, freetype, stb = map(float, line.split())
        ratios.append(freetype / ours)
        against_stb = f"{stb / ours:.1f}" if stb else "-"
        print(f"{name:28} {size:6.0f} {ours:10.2f} {freetype / ours:11.2f} {against_stb:>15}")
    return ratios


print(f"\n{'rasterize':28} {'px/em':>6} {'µs/glyph':>10} {'x FreeType':>11} {'x stb_truetype':>15}")
speedups = [ratio for font in AIMED_AT for ratio in race(font)]
print(f"geometric mean {geometric_mean(speedups):.2f} (aim: at least 2), lowest {min(speedups):.2f} (aim: at least 1)")
race(OVERLAPPING)
