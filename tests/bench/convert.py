"""Times conversions as whole processes, beside otf2ttf and FontForge in the same run."""

import sys
import tempfile
from pathlib import Path

from fontTools.ttLib import TTFont
from support import best_time, installed_program, measure, run, run_json, system_font

CUBIC = ["EBGaramond12-Regular.otf", "STIXGeneral-Regular.otf", "Cantarell-Regular.otf", "texgyrepagella-italic.otf"]
QUADRATIC = ["DejaVuSans.ttf", "LiberationSerif-Regular.ttf", "Roboto-Regular.ttf"]
# Hinting is switched off, since fontcurve does none.
FONTFORGE = "import fontforge, sys; fontforge.open(sys.argv[1]).generate(sys.argv[2], flags=('opentype', 'no-hints'))"


def ours(source, output, *options, runs=9):
    return best_time([installed_program(), "convert", source, "-o", output, *options], runs)


def fontforge(source, output):
    return best_time([sys.executable, "-c", FONTFORGE, source, output], 3)


def otf2ttf(source, output):
    return best_time(["afdko", "otf2ttf", source, "-o", output, "--overwrite"], 2)


def points(path):
    glyf = TTFont(path)["glyf"]
    return sum(len(glyf[name].getCoordinates(glyf)[0]) for name in glyf.keys())


def to_quadratic(folder):
    print(f"\n{'OTF to TTF':28} {'ms':>7} {'x otf2ttf':>10} {'x FontForge':>12} {'points':>8} {'of otf2ttf':>11}")
    for name in CUBIC:
        source, mine, theirs = system_font(name), folder / "ours.ttf", folder / "otf2ttf.ttf"
        seconds = ours(source, mine)
        print(f"{name:28} {1000 * seconds:7.1f} {otf2ttf(source, theirs) / seconds:10.1f} "
              f"{fontforge(source, folder / 'ff.ttf') / seconds:12.1f} {points(mine):8} "
              f"{points(mine) / points(theirs):11.3f}", flush=True)


def to_cubic(folder):
    print(f"\n{'TTF to OTF':38} {'ms':>7} {'x FontForge':>12} {'CFF bytes':>10}")
    for name in QUADRATIC:
        source, mine = system_font(name), folder / "ours.otf"
        theirs = fontforge(source, folder / "ff.otf")
        for options in [], ["--compact"]:
            seconds = ours(source, mine, *options)
            print(f"{' '.join([name, *options]):38} {1000 * seconds:7.1f} {theirs / seconds:12.1f} "
                  f"{len(TTFont(mine).reader['CFF ']):10}", flush=True)


def variable(folder):
    """No peer converts these. Debian has no large CFF2 font, so the second source is the first's result."""
    print(f"\n{'Variable':38} {'ms':>7} {'deviation':>10}")
    inter, cff2 = system_font("Inter-roman.var.ttf"), folder / "Inter.otf"
    run("convert", inter, "-o", cff2)
    cases = [("Inter, gvar to CFF2", inter, "otf"), ("Inter, that CFF2 to gvar", cff2, "ttf")]
    for label, source, kind in cases + [(Path(path).name, path, "ttf") for path in sys.argv[1:]]:
        output = folder / f"variable.{kind}"
        deviation = run_json("convert", source, "-o", output)["max_deviation"]
        print(f"{label:38} {1000 * ours(source, output, runs=3):7.1f} {deviation:10.4f}", flush=True)


def large(folder):
    print(f"\n{'Noto Serif CJK to TrueType':28} {'seconds':>8} {'MiB':>6}")
    source = system_font("NotoSerifCJK-Regular.ttc")
    commands = {
        "one face": [installed_program(), "convert", source, "--face", 0, "-o", folder / "cjk.ttf"],
        "all five faces": [installed_program(), "convert", source, "-o", folder / "cjk.ttc"],
        "one face, by otf2ttf": ["afdko", "otf2ttf", source, "--face-index", 0, "-o", folder / "peer.ttf"],
    }
    times = []
    for label, command in commands.items():
        seconds, mebibytes = measure(command)
        times.append(seconds)
        print(f"{label:28} {seconds:8.2f} {mebibytes:6.0f}", flush=True)
    print(f"{'x otf2ttf':28} {times[2] / times[0]:8.1f}")


with tempfile.TemporaryDirectory() as scratch:
    for table in to_quadratic, to_cubic, variable, large:
        table(Path(scratch))
