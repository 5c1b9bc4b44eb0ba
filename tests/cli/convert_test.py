"""`fontcurve convert` on static fonts, checked with fontTools, OTS and HarfBuzz."""

import os
import re
import struct

import pytest
from fontTools.ttLib import TTFont
from geometry import SAG, Shapes, area, assert_sanitary, distance, shaped, worst_distance
from support import FONTS, refusal, run, run_json, system_font

EDGE = FONTS / "edge"
CUBIC = [FONTS / "Sample.otf", EDGE / "curves.otf", EDGE / "charstrings.otf", EDGE / "vertical.otf"]
QUADRATIC = [FONTS / "Sample.ttf", EDGE / "contours.ttf", EDGE / "components.ttf", EDGE / "vertical.ttf"]


def by_name(path):
    return path.name


def convert(source, output, *options):
    report = run_json("convert", source, "-o", output, *options)
    assert_sanitary(output)
    return report


@pytest.mark.parametrize("source", CUBIC, ids=by_name)
@pytest.mark.parametrize("tolerance", [1, 4])
def test_the_stated_deviation_is_true_of_the_written_ttf(source, tolerance, tmp_path):
    report = convert(source, tmp_path / "out.ttf", "--tolerance", tolerance)
    measured = worst_distance(Shapes(source), Shapes(tmp_path / "out.ttf"))
    assert measured - 2 * SAG <= report["max_deviation"] <= tolerance
    assert report["max_deviation"] <= measured + 0.05
    glyf = TTFont(tmp_path / "out.ttf")["glyf"]
    assert report["points_out"] == sum(len(glyf[name].getCoordinates(glyf)[0]) for name in glyf.keys())


@pytest.mark.parametrize("source", QUADRATIC, ids=by_name)
def test_elevation_is_exact(source, tmp_path):
    report = convert(source, tmp_path / "out.otf")
    before, after = Shapes(source), Shapes(tmp_path / "out.otf")
    assert report["max_deviation"] < 0.001
    for glyph in range(len(before.names)):
        elevated, written = before[glyph], after[glyph]
        assert len(elevated) == len(written)
        for cubic in elevated:
            assert abs(written - cubic[::-1]).max(axis=(1, 2)).min() < 0.001


@pytest.mark.parametrize("name", ["Sample.ttf", "edge/contours.ttf", "DejaVuSans.ttf"])
def test_there_and_back_gives_the_same_curves_with_no_more_points(name, tmp_path):
    source = FONTS / name if (FONTS / name).exists() else system_font(name)
    run("convert", source, "-o", tmp_path / "there.otf")
    run("convert", tmp_path / "there.otf", "-o", tmp_path / "back.ttf")
    before, after = Shapes(source), Shapes(tmp_path / "back.ttf")
    old_glyf, new_glyf = before.font["glyf"], after.font["glyf"]
    for glyph in range(0, len(before.names), len(before.names) // 200 + 1):
        points = old_glyf[before.names[glyph]].getCoordinates(old_glyf)[0]
        if all(value == int(value) for point in points for value in point):
            assert len(new_glyf[after.names[glyph]].getCoordinates(new_glyf)[0]) <= len(points)
            assert distance(before[glyph], after[glyph]) <= 2 * SAG


@pytest.mark.parametrize("source, output", [("Sample.otf", "out.ttf"), ("Sample.ttf", "out.otf")])
def test_ids_metrics_names_and_shaping_stay(source, output, tmp_path):
    convert(FONTS / source, tmp_path / output)
    before, after = TTFont(FONTS / source), TTFont(tmp_path / output)
    for tag in "cmap", "name", "OS/2", "GSUB", "GPOS", "GDEF":
        assert before.reader[tag] == after.reader[tag]
    assert before.getGlyphOrder() == after.getGlyphOrder()
    assert all(before["hmtx"][name][0] == after["hmtx"][name][0] for name in before.getGlyphOrder())
    assert before["head"].modified == after["head"].modified
    assert shaped(FONTS / source, "AVA fine Té") == shaped(tmp_path / output, "AVA fine Té")


@pytest.mark.parametrize("source, output", [("edge/curves.otf", "out.ttf"), ("edge/components.ttf", "out.otf")])
def test_bounds_and_extents_are_those_that_fonttools_computes(source, output, tmp_path):
    convert(FONTS / source, tmp_path / output)
    TTFont(tmp_path / output, lazy=False).save(tmp_path / "again")
    ours, theirs = TTFont(tmp_path / output), TTFont(tmp_path / "again")
    for field in "xMin", "yMin", "xMax", "yMax":
        assert getattr(ours["head"], field) == getattr(theirs["head"], field)
    assert ours.reader["hhea"] == theirs.reader["hhea"]
    assert ours.reader["maxp"] == theirs.reader["maxp"]
    if "glyf" in ours:
        assert all(ours["hmtx"][name][1] == getattr(ours["glyf"][name], "xMin", 0) for name in ours.getGlyphOrder())


@pytest.mark.parametrize("source, output, sign", [("Sample.otf", "out.ttf", -1), ("Sample.ttf", "out.otf", 1)])
def test_contours_turn_around_unless_asked_not_to(source, output, sign, tmp_path):
    for options, expected in ([], sign), (["--keep-direction"], -sign):
        convert(FONTS / source, tmp_path / output, *options)
        shapes = Shapes(tmp_path / output)
        assert area(shapes[shapes.names.index("O")]) * expected > 0


def vertical_origins(path):
    font = TTFont(path)
    if "VORG" in font:
        return [font["VORG"][name] for name in font.getGlyphOrder()]
    return [font["vmtx"][name][1] + getattr(font["glyf"][name], "yMax", 0) for name in font.getGlyphOrder()]


@pytest.mark.parametrize("source, output", [("vertical.otf", "out.ttf"), ("vertical.ttf", "out.otf")])
def test_vertical_origins_stay(source, output, tmp_path):
    convert(EDGE / source, tmp_path / output)
    assert vertical_origins(tmp_path / output) == vertical_origins(EDGE / source)
    assert ("VORG" in TTFont(tmp_path / output)) == output.endswith("otf")


def test_dropped_hints_are_reported(tmp_path):
    report = convert(EDGE / "hinted.ttf", tmp_path / "out.otf")
    assert report["dropped_tables"] == ["DSIG", "cvt ", "fpgm", "gasp", "prep"]
    assert report["warnings"] == ["the TrueType hints were dropped"]
    assert convert(EDGE / "charstrings.otf", tmp_path / "out.ttf")["warnings"] == ["the PostScript hints were dropped"]
    assert TTFont(tmp_path / "out.ttf")["gasp"].gaspRange == {0xFFFF: 0x0A}


@pytest.mark.parametrize("source", [EDGE / "hinted.ttf", EDGE / "charstrings.otf"], ids=by_name)
def test_outlines_of_the_right_kind_are_carried_untouched(source, tmp_path):
    report = convert(source, tmp_path / source.name)
    before, after = TTFont(source).reader, TTFont(tmp_path / source.name).reader
    assert report["carried"] and report["max_deviation"] == 0 and report["points_in"] == report["points_out"] > 0
    assert all(before[tag] == after[tag] for tag in before.keys() if tag not in ("head", "DSIG"))


def test_font_dictionaries_with_different_matrices_give_one_size(tmp_path):
    convert(EDGE / "cid.otf", tmp_path / "out.ttf")
    shapes = Shapes(tmp_path / "out.ttf")
    assert distance(shapes[2], shapes[3]) <= 2


def test_overlaps_are_flagged_in_truetype_and_counted_for_cff(tmp_path):
    convert(EDGE / "curves.otf", tmp_path / "out.ttf")
    glyf = TTFont(tmp_path / "out.ttf")["glyf"]
    assert glyf["overlapping"].flags[0] & 0x40 and not glyf["abutting"].flags[0] & 0x40
    assert convert(EDGE / "contours.ttf", tmp_path / "out.otf")["overlapping_glyphs"] == 1


def test_duplicate_and_illegal_names_are_repaired_with_a_warning(tmp_path):
    assert any("name" in warning for warning in convert(EDGE / "names.ttf", tmp_path / "out.otf")["warnings"])
    names = TTFont(tmp_path / "out.otf")["CFF "].cff[0].charset
    assert "a" in names and len(set(names)) == len(names)
    assert all(re.fullmatch(r"[\w.]+", name, re.ASCII) for name in names) and "n" * 100 in names


def test_more_glyphs_than_either_format_can_name(tmp_path):
    assert convert(EDGE / "many_glyphs.woff", tmp_path / "out.otf")["glyphs"] == 65535
    report = convert(tmp_path / "out.otf", tmp_path / "out.ttf")
    assert any("post table cannot hold" in warning for warning in report["warnings"])
    assert TTFont(tmp_path / "out.ttf").reader["post"][:4] == b"\0\3\0\0"


def test_the_flags_of_otf2ttf(tmp_path):
    report = convert(EDGE / "shared.otc", tmp_path / "out.ttf", "--face-index", 1, "-e", 2, "--post-format", "3.0")
    font = TTFont(tmp_path / "out.ttf")
    assert report["tolerance"] == 2 and font["post"].formatType == 3
    assert font.reader["name"] == TTFont(EDGE / "shared.otc", fontNumber=1).reader["name"]
    assert convert(FONTS / "Sample.otf", tmp_path / "out.ttf", "--max-error=3")["tolerance"] == 3


def test_a_tolerance_finer_than_the_grid_names_the_glyph_and_the_closest_fit(tmp_path):
    message = refusal("convert", EDGE / "curves.otf", "-o", tmp_path / "out.ttf", "--tolerance", 0.01)
    assert "curves.otf: glyph " in message and "closest fit is 0." in message
    assert not list(tmp_path.iterdir())


def test_standard_input_and_output(tmp_path):
    run("convert", FONTS / "Sample.otf", "-o", tmp_path / "OUT.TTF")
    piped = run("convert", "-", "-o", "-", "--to", "ttf", input=(FONTS / "Sample.otf").read_bytes())
    assert piped.stdout == (tmp_path / "OUT.TTF").read_bytes()
    assert b"worst deviation" in piped.stderr


def test_source_date_epoch_stamps_the_font(tmp_path):
    run("convert", FONTS / "Sample.otf", "-o", tmp_path / "out.ttf", env={**os.environ, "SOURCE_DATE_EPOCH": "86400"})
    assert TTFont(tmp_path / "out.ttf")["head"].modified == 86400 + 2082844800


@pytest.mark.parametrize("output", ["out.otf", "out.ttf"])
def test_an_unreadable_glyph_stops_the_work_or_is_written_empty(output, tmp_path):
    font = TTFont(FONTS / "Sample.ttf")
    glyph, data = font.getGlyphID("Q"), bytearray((FONTS / "Sample.ttf").read_bytes())
    struct.pack_into(">h", data, font.reader.tables["glyf"].offset + font["loca"][glyph], 3000)
    (tmp_path / "broken.ttf").write_bytes(data)
    assert f"glyph {glyph} (Q)" in refusal("convert", tmp_path / "broken.ttf", "-o", tmp_path / output)
    report = convert(tmp_path / "broken.ttf", tmp_path / output, "--keep-going")
    assert len(report["warnings"]) == 1 and f"glyph {glyph} (Q)" in report["warnings"][0]
    shapes = Shapes(tmp_path / output)
    assert not len(shapes[glyph]) and len(shapes[glyph + 1]) and shapes.font["hmtx"]["Q"][0] == font["hmtx"]["Q"][0]
