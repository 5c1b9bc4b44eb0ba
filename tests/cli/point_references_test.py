"""Tables that name contour points, when a conversion renumbers them."""

import re
import struct

import pytest
from fontTools.ttLib import TTFont, newTable

from geometry import assert_sanitary, shaped
from layout import as_xml, carets, converted, hanging_baseline, made, saved
from support import FONTS

POINTS = FONTS / "edge" / "points.ttf"


def without_points(xml):
    return re.sub(r'(Anchor\b[^>]*Format=)"2"', r'\1"1"', re.sub(r"\n *<AnchorPoint [^>]*>", "", xml))


def test_points_become_coordinates(tmp_path):
    source = TTFont(POINTS)
    font, warnings = converted(POINTS, tmp_path / "out.otf")
    before = as_xml(source, source["GPOS"])
    assert before.count("<AnchorPoint") >= 6
    assert as_xml(font, font["GPOS"]) == without_points(before)
    assert carets(font) == {name: (1, source["glyf"][name].coordinates[3][0]) for name in ("A_B", "B_A")}
    assert (hanging_baseline(font).Format, hanging_baseline(font).Coordinate) == (1, 600)
    assert font["GDEF"].table.AttachList is None
    assert font["GDEF"].table.GlyphClassDef.classDefs == source["GDEF"].table.GlyphClassDef.classDefs
    assert any("attachment points" in warning for warning in warnings)
    text = "A\u0301\u0300 A\u0301B BB BA"
    assert shaped(tmp_path / "out.otf", text) == shaped(POINTS, text)
    assert_sanitary(tmp_path / "out.otf")


@pytest.mark.parametrize("source, output", [(POINTS, "out.woff"), (FONTS / "Sample.otf", "out.ttf")])
def test_tables_keep_their_bytes_where_no_point_moves(source, output, tmp_path):
    font, _ = converted(source, tmp_path / output)
    for tag in "GPOS", "GDEF":
        assert font.reader[tag] == TTFont(source).reader[tag]


def test_carets_of_a_variable_font_keep_their_neighbours(tmp_path):
    source = TTFont(FONTS / "SampleVariable.ttf")
    source["GDEF"].table.LigCaretList.LigGlyph[0].CaretValue.insert(0, made("CaretValue", Format=2, CaretValuePoint=5))
    path = saved(source, tmp_path)
    font, _ = converted(path, tmp_path / "out.otf")
    assert carets(font) == {"fi": (1, source["glyf"]["fi"].coordinates[5][0])}
    kept, original = (each["GDEF"].table.LigCaretList.LigGlyph[0].CaretValue[1] for each in (font, source))
    assert kept == original and kept.Format == 3
    assert font["GDEF"].table.VarStore == TTFont(path)["GDEF"].table.VarStore


def test_a_missing_point_is_reported(tmp_path):
    source = TTFont(POINTS)
    source["GDEF"].table.LigCaretList.LigGlyph[1].CaretValue = [made("CaretValue", Format=2, CaretValuePoint=99)]
    font, warnings = converted(saved(source, tmp_path), tmp_path / "out.otf")
    assert carets(font) == {"A_B": (1, 520), "B_A": (1, 0)}
    assert any("do not exist" in warning for warning in warnings)


def test_justification_lookups_are_repaired(tmp_path):
    source = TTFont(POINTS)
    lookups = made("JstfMax", Lookup=source["GPOS"].table.LookupList.Lookup[:1])
    priorities = made("JstfLangSys", JstfPriority=[made("JstfPriority", ExtensionJstfMax=lookups)])
    script = made("JstfScript", DefJstfLangSys=priorities, JstfLangSysRecord=[])
    record = made("JstfScriptRecord", JstfScriptTag="latn", JstfScript=script)
    source["JSTF"] = newTable("JSTF")
    source["JSTF"].table = made("JSTF", Version=0x10000, JstfScriptRecord=[record])
    path = saved(source, tmp_path)
    font, _ = converted(path, tmp_path / "out.otf")
    before = as_xml(source, TTFont(path)["JSTF"])
    assert "<AnchorPoint" in before
    assert as_xml(font, font["JSTF"]) == without_points(before)


def kerx(action):
    return struct.pack(">HHI III 16x I", 2, 0, 1, 32, 4, 0, action << 30)


@pytest.mark.parametrize(
    "tag, data, reported",
    [
        ("lcar", struct.pack(">IH6x", 0x10000, 1), True),
        ("lcar", struct.pack(">IH6x", 0x10000, 0), False),
        ("opbd", struct.pack(">IH6x", 0x10000, 1), True),
        ("bsln", struct.pack(">IH68x", 0x10000, 2), True),
        ("bsln", struct.pack(">IH72x", 0x10000, 1), False),
        ("kerx", kerx(action=0), True),
        ("kerx", kerx(action=2), False),
        ("GPOS", TTFont(POINTS).reader["GPOS"][:150], True),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_cannot_be_repaired_is_kept_and_reported(tag, data, reported, tmp_path):
    font, warnings = converted(saved(TTFont(POINTS), tmp_path, **{tag: data}), tmp_path / "out.otf")
    assert font.reader[tag] == data
    assert any(tag in warning and "contour points" in warning for warning in warnings) == reported
