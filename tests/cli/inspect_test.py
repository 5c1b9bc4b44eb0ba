"""`fontcurve inspect`, against fontTools and against what `convert` writes."""

import xml.etree.ElementTree as ElementTree

import numpy as np
import pytest
from fontTools.svgLib.path import parse_path
from geometry import SAG, CubicPen, Shapes, distance
from polygon_fonts import HOSTILE_NAMES, hostile_pair
from support import FONTS, refusal, run, run_json

OTF, TTF = FONTS / "Sample.otf", FONTS / "Sample.ttf"


def cubics_of(path):
    pen = CubicPen(None)
    parse_path(path, pen)
    return np.array(pen.cubics)


@pytest.mark.parametrize("font, location", [(OTF, None), (TTF, None), (FONTS / "SampleVariable.ttf", {"wght": 650})])
def test_the_path_is_the_glyph(font, location):
    shapes = Shapes(font, location)
    glyph = run_json("inspect", font, "--char", "g", *(["--variations", "wght=650"] if location else []))
    assert glyph["name"] == shapes.names[glyph["gid"]] == "g"
    assert set(filter(str.isalpha, glyph["path"])) <= set("MLQCZ")
    assert distance(cubics_of(glyph["path"]), shapes[glyph["gid"]]) < 0.02
    assert location or glyph["advance"] == shapes.font["hmtx"]["g"][0]
    controls = np.array([point for segment in glyph["segments"] for point in segment["points"]])
    assert all(np.abs(controls - (point["x"], point["y"])).sum(axis=1).min() < 1e-6 for point in glyph["points"])


def test_points_are_numbered_as_truetype_stores_them():
    glyf = Shapes(TTF).font["glyf"]
    coordinates, ends, flags = glyf["aacute"].getCoordinates(glyf)
    expected = [{"x": x, "y": y, "on_curve": bool(flags[i] & 1), "contour": sum(end < i for end in ends)}
                for i, (x, y) in enumerate(coordinates)]
    assert run_json("inspect", TTF, "--glyph", "aacute")["points"] == expected
    rows = [line.split() for line in run("inspect", TTF, "--glyph", "aacute").stdout.decode().splitlines()]
    assert [(int(row[2]), int(row[3])) for row in rows if row[-1:] in (["on"], ["off"])] == list(coordinates)


@pytest.mark.parametrize("source, options", [
    ("Sample.otf", ["quadratic"]),
    ("Sample.otf", ["quadratic", "--tolerance", 3]),
    ("Sample.otf", ["cubic"]),
    ("Sample.ttf", ["quadratic"]),
    ("Sample.ttf", ["cubic"]),
    ("Sample.ttf", ["cubic", "--compact"]),
    ("SampleVariable.otf", ["quadratic"]),
    ("SampleVariable.otf", ["cubic", "--instance", "Bold"]),
    ("SampleVariable.ttf", ["cubic"]),
    ("SampleVariable.ttf", ["quadratic", "--instance", "Bold"]),
])
def test_a_converted_glyph_is_what_convert_writes(source, options, tmp_path):
    run("convert", FONTS / source, "-o", tmp_path / "out.woff", "--outlines", *options)
    for name in ("g", "ampersand", "aacute"):
        shown = run_json("inspect", FONTS / source, "--glyph", name, "--outlines", *options)
        written = run_json("inspect", tmp_path / "out.woff", "--glyph", name)
        assert {key: shown[key] for key in written} == written
    sampled = distance(cubics_of(shown["original"]["path"]), cubics_of(shown["path"]))
    assert shown["deviation"] == pytest.approx(sampled, abs=0.01 + 2 * SAG)


def test_pictures_show_the_metrics_and_the_deviation(tmp_path):
    glyph = run_json("inspect", OTF, "--char", "g", "--outlines", "quadratic", "-o", tmp_path / "g.svg")
    labels = "|".join(ElementTree.parse(tmp_path / "g.svg").getroot().itertext())
    assert f"advance {glyph['advance']}" in labels and "baseline 0" in labels and "x-height 500" in labels
    assert f"deviation {round(glyph['deviation'], 2):g}" in labels
    for character in "g ":
        picture = run("inspect", TTF, "--char", character, "-o", "-").stdout
        assert picture.startswith(b"\x89PNG") and picture.endswith(b"IEND\xaeB`\x82")


def test_hostile_names_stay_text(tmp_path):
    font, _ = hostile_pair(tmp_path)
    for gid, name in enumerate(HOSTILE_NAMES[:4], 1):
        assert run_json("inspect", font, "--gid", gid, "-o", tmp_path / "a.svg")["name"] == name
        labels = "".join(ElementTree.parse(tmp_path / "a.svg").getroot().itertext())
        assert name in labels or not name.isprintable()
        assert b"\x1b" not in run("inspect", font, "--gid", gid).stdout


@pytest.mark.parametrize("arguments, cause", [
    ([OTF], "name one glyph"),
    ([OTF, TTF, "--gid", 1], "give one font"),
    ([OTF, "--gid", 9999], "there is no glyph 9999"),
    ([FONTS / "edge/bitmap.ttf", "--gid", 0], "no outlines"),
    ([OTF, "--char", "g", "--compact"], "go with --outlines"),
    ([OTF, "--char", "g", "--outlines", "quadratic", "--tolerance", 0.0001, "-o", "g.png"], "(g): tolerance"),
])
def test_trouble_is_named_and_leaves_no_file(arguments, cause, tmp_path):
    assert cause in refusal("inspect", *arguments, cwd=tmp_path)
    assert not list(tmp_path.iterdir())
