"""`fontcurve info`, held against fontTools."""

import pytest
from fontTools.ttLib import TTFont
from support import FONTS, run, run_json


@pytest.mark.parametrize("name, kind, outlines, faces", [
    ("Sample.otf", "otf", "cubic", 1),
    ("SampleVariable.ttf", "ttf", "quadratic", 1),
    ("edge/shared.otc", "otc", "cubic", 2),
    ("edge/bitmap.ttf", "ttf", "none", 1),
])
def test_the_facts(name, kind, outlines, faces):
    info, font = run_json("info", FONTS / name), TTFont(FONTS / name, fontNumber=0)
    assert (info["format"], info["outlines"], info["faces"]) == (kind, outlines, faces)
    assert (info["glyphs"], info["units_per_em"]) == (font["maxp"].numGlyphs, font["head"].unitsPerEm)
    assert (info["family"], info["style"]) == (font["name"].getBestFamilyName(), font["name"].getBestSubFamilyName())
    assert info["tables"] == sorted(font.reader.keys())


def test_axes_and_instances():
    info, font = run_json("info", FONTS / "SampleVariable.otf"), TTFont(FONTS / "SampleVariable.otf")
    assert [(axis["tag"], axis["min"], axis["default"], axis["max"]) for axis in info["axes"]] == [
        (axis.axisTag, axis.minValue, axis.defaultValue, axis.maxValue) for axis in font["fvar"].axes]
    assert [(it["name"], it["coordinates"]) for it in info["instances"]] == [
        (font["name"].getDebugName(it.subfamilyNameID), it.coordinates) for it in font["fvar"].instances]
    assert b"Bold: wght=700" in run("info", FONTS / "SampleVariable.otf").stdout


def test_content_decides_the_format(tmp_path):
    (tmp_path / "misnamed.ttf").write_bytes((FONTS / "Sample.otf").read_bytes())
    assert run_json("info", tmp_path / "misnamed.ttf")["format"] == "otf"
