"""The CFF and CFF2 tables that `fontcurve convert` writes, as fontTools and OTS read them."""

import random

import pytest
from fontTools.cffLib import SubrsIndex
from fontTools.misc.psCharStrings import T2CharString, T2WidthExtractor
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont
from geometry import Shapes, assert_sanitary
from support import FONTS, capped, refusal, run, run_json, system_font

# Bytes of CFF: from `tx +S` (AFDKO 3.6.2) on exactly elevated outlines, and from qu2cu followed by `tx +S`.
PEER_SIZES = {
    "DejaVuSans.ttf": (870764, 419063),
    "LiberationSerif-Regular.ttf": (337407, 144948),
    "Roboto-Regular.ttf": (396343, 197131),
}


def convert(source, folder, *options):
    run("convert", source, "-o", folder / "out.otf", *options)
    assert_sanitary(folder / "out.otf")
    return TTFont(folder / "out.otf")


def top_dict(font):
    return font["CFF " if "CFF " in font else "CFF2"].cff.topDictIndex[0]


class Gauge(T2WidthExtractor):
    """Runs a charstring for its width, and for how high the stack and how deep the calls go."""

    def __init__(self, charstring):
        private = charstring.private
        subroutines = getattr(private, "Subrs", []), charstring.globalSubrs
        super().__init__(*subroutines, private.nominalWidthX, private.defaultWidthX)
        self.height = self.depth = 0
        self.execute(charstring)

    def execute(self, charstring):
        self.depth = max(self.depth, len(self.callingStack))
        self.height = max(self.height, len(self.operandStack) + bool(self.callingStack))
        super().execute(charstring)

    def popall(self):
        self.height = max(self.height, len(self.operandStack))
        return super().popall()


@pytest.mark.parametrize("name", PEER_SIZES)
def test_exact_tables_are_smaller_than_those_of_tx(name, tmp_path):
    assert len(convert(system_font(name), tmp_path).reader["CFF "]) <= 0.7 * PEER_SIZES[name][0]


@pytest.mark.parametrize("name", PEER_SIZES)
def test_compact_tables_are_smaller_than_those_of_qu2cu_with_tx(name, tmp_path):
    assert len(convert(system_font(name), tmp_path, "--compact").reader["CFF "]) <= 0.95 * PEER_SIZES[name][1]


def test_charstrings_keep_the_limits_and_state_the_advances(tmp_path):
    font = convert(system_font("LiberationSerif-Regular.ttf"), tmp_path)
    gauges = {name: Gauge(top_dict(font).CharStrings[name]) for name in font.getGlyphOrder()[::4]}
    assert 40 < max(gauge.height for gauge in gauges.values()) <= 48
    assert 3 < max(gauge.depth for gauge in gauges.values()) <= 10
    assert all(gauge.width == font["hmtx"][name][0] for name, gauge in gauges.items())


def test_zones_and_stems_are_those_of_the_letters(tmp_path):
    source = system_font("DejaVuSans.ttf")
    glyf, private = TTFont(source)["glyf"], top_dict(convert(source, tmp_path)).Private
    edges = private.BlueValues
    zones = list(zip(edges[::2], edges[1::2]))
    assert zones[:3] == [(glyf["o"].yMin, 0), (glyf["x"].yMax, glyf["o"].yMax), (glyf["H"].yMax, glyf["O"].yMax)]
    assert private.OtherBlues[1] == glyf["p"].yMin
    assert all(below[1] + 2 * private.BlueFuzz < above[0] for below, above in zip(zones, zones[1:]))
    assert private.BlueScale * max(high - low for low, high in zones) < 1
    assert abs(private.StdVW - (glyf["l"].xMax - glyf["l"].xMin)) <= 1  # the stems of h and n are a unit wider
    assert glyf["I"].xMax - glyf["I"].xMin in private.StemSnapV
    assert private.StdHW in private.StemSnapH and 0.7 < private.StdHW / private.StdVW < 1


def test_a_font_without_letters_gets_no_zones(tmp_path):
    font = TTFont(FONTS / "Sample.ttf")
    for table in font["cmap"].tables:
        table.cmap = {0xE000 + code: name for code, name in table.cmap.items() if code < 0x80}
    font.save(tmp_path / "symbols.ttf")
    private = top_dict(convert(tmp_path / "symbols.ttf", tmp_path)).Private
    assert not {"BlueValues", "StdHW", "StdVW"} & set(private.rawDict)


def test_the_top_dict_agrees_with_the_other_tables(tmp_path):
    font = convert(system_font("LiberationSerif-Italic.ttf"), tmp_path)
    top, head, post = top_dict(font), font["head"], font["post"]
    assert font["CFF "].cff.fontNames == [font["name"].getDebugName(6)]
    assert top.FontMatrix == [1 / 2048, 0, 0, 1 / 2048, 0, 0]
    assert top.FontBBox == pytest.approx([head.xMin, head.yMin, head.xMax, head.yMax], abs=1)
    assert top.ItalicAngle == pytest.approx(post.italicAngle)
    assert top.UnderlinePosition + top.UnderlineThickness / 2 == post.underlinePosition


def test_illegal_and_repeated_names_are_changed_with_a_warning(tmp_path):
    font = TTFont(FONTS / "Sample.ttf")
    a, b, c = map(font.getGlyphID, "abc")
    font["post"].mapping = {"b": "a", "c": "c (1)"}
    font["name"].removeNames(nameID=6)
    font["name"].setName("Caf\xe9 Regular", 6, 3, 1, 0x409)
    font.save(tmp_path / "names.ttf")
    report = run_json("convert", tmp_path / "names.ttf", "-o", tmp_path / "out.otf")
    assert_sanitary(tmp_path / "out.otf")
    written = TTFont(tmp_path / "out.otf")
    assert [written.getGlyphName(glyph) for glyph in (a, b, c)] == ["a", f"a.{b}", "c__1_"]
    assert written["CFF "].cff.fontNames == ["Caf___Regular"]
    assert any("renamed 2 glyphs" in warning for warning in report["warnings"])


def test_a_glyph_too_long_for_one_charstring(tmp_path):
    font, pen, pick = TTFont(FONTS / "Sample.ttf"), TTGlyphPen(None), random.Random(1)
    pen.moveTo((0, 0))
    pen.qCurveTo(*[(3 * x + pick.randrange(3), pick.randrange(20000)) for x in range(4000)], (12000, 0))
    pen.closePath()
    font["glyf"]["A"] = pen.glyph()
    font["hmtx"]["A"] = (12000, 0)
    font.save(tmp_path / "long.ttf")
    report = run_json("convert", tmp_path / "long.ttf", "-o", tmp_path / "out.otf", "--keep-direction")
    assert_sanitary(tmp_path / "out.otf")
    assert any("HarfBuzz" in warning for warning in report["warnings"])
    glyph = font.getGlyphID("A")
    assert abs(Shapes(tmp_path / "long.ttf")[glyph] - Shapes(tmp_path / "out.otf")[glyph]).max() < 0.001


def test_an_instance_of_cff2_has_the_hints_and_zones_of_its_location(tmp_path):
    font = TTFont(FONTS / "SampleVariable.otf", recalcBBoxes=False)
    top = top_dict(font)
    store, private = top.VarStore.otVarStore, top.FDArray[0].Private
    heavy = [store.VarRegionList.Region[i].VarRegionAxis[0].PeakCoord == 1 for i in store.VarData[0].VarRegionIndex]
    private.BlueValues = [[edge] + [6 * (edge == 500) * peak for peak in heavy] for edge in (-10, 0, 500, 510)]
    stem = [20, 30, *[40 * peak for peak in heavy], 1, "blend", "hstem"]
    top.CharStrings["l"].setProgram(stem + [20, "vmoveto", 50, 70, -50, "hlineto"])
    font.save(tmp_path / "hinted.otf")
    instance = top_dict(convert(tmp_path / "hinted.otf", tmp_path, "--variations", "wght=800"))
    assert instance.Private.BlueValues == [-10, 0, 506, 516]
    letter = instance.CharStrings["l"]
    letter.decompile()
    assert letter.program[:letter.program.index("hstem")][-2:] == [20, 70]


def test_a_bomb_of_nested_subroutines_is_refused_by_name(tmp_path):
    font = TTFont(FONTS / "Sample.otf", recalcBBoxes=False)
    top = top_dict(font)
    subroutines = top.Private.Subrs = SubrsIndex()
    for level in range(10):
        subroutines.append(T2CharString(program=[level - 106, "callsubr"] * 20 * (level < 9) + ["return"]))
    top.CharStrings["A"].setProgram([-107, "callsubr", "endchar"])
    font.save(tmp_path / "bomb.otf")
    message = refusal("convert", tmp_path / "bomb.otf", "-o", tmp_path / "out.ttf", preexec_fn=capped)
    assert "(A)" in message and "FCV_MAX_CHARSTRING_WORK" in message

    for name in font.getGlyphOrder():
        top.CharStrings[name].setProgram([-107, "callsubr", "endchar"])
    font.save(tmp_path / "bombs.otf")
    assert "FCV_MAX_FONT_WORK" in refusal("convert", tmp_path / "bombs.otf", "-o", tmp_path / "out.ttf", "--keep-going",
                                          preexec_fn=capped)
