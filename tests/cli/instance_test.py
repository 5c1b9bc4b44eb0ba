"""The layout, metrics and names of an instance, against HarfBuzz and fontTools on the variable font."""

import struct

import pytest
from fontTools.feaLib.builder import addOpenTypeFeaturesFromString
from fontTools.ttLib import TTFont
from fontTools.ttLib.tables.otBase import ValueRecord
from fontTools.varLib import instancer
from fontTools.varLib.featureVars import addFeatureVariationsRaw

from geometry import assert_sanitary, shaped
from layout import as_xml, carets, converted, hanging_baseline, saved
from support import FONTS, refusal

LAYOUT = FONTS / "edge" / "variable_layout.ttf"
TEXT = "AC AD BC CA DB EEE A\u0301\u0300 A\u0301B\u0300 DCDE EDA"
HEAVY = "wght=900"


def instance(source, folder, location, text=TEXT, suffix="ttf"):
    """Converts, and checks that the result shapes as the source does there, which is not as it does by default."""
    output = folder / f"out.{suffix}"
    font, _ = converted(source, output, "--variations", location)
    assert shaped(output, text) == shaped(source, text, f"--variations={location}") != shaped(source, text)
    assert_sanitary(output)
    return font


@pytest.mark.parametrize("location", [HEAVY, "wdth=75", "wght=610,wdth=92", "wght=800,wdth=80,slnt=-3"])
def test_every_kind_of_lookup_shapes_alike(location, tmp_path):
    font = instance(LAYOUT, tmp_path, location)
    assert not {"fvar", "gvar", "avar", "HVAR", "MVAR", "STAT"} & set(font.keys())
    for tag in "GSUB", "GPOS", "GDEF", "BASE":
        assert not any(word in as_xml(font, font[tag]) for word in ("Device", "VarStore", "FeatureVariations"))
    for tag in "GPOS", "GDEF", "BASE":
        assert len(font.reader[tag]) < len(TTFont(LAYOUT).reader[tag])


@pytest.mark.parametrize("source, suffix", [("otf", "otf"), ("otf", "ttf"), ("ttf", "otf")])
def test_the_sample_shapes_alike(source, suffix, tmp_path):
    instance(FONTS / f"SampleVariable.{source}", tmp_path, "wght=800", "$AVATAR first c\u0303, y.", suffix)


def test_a_value_that_has_only_a_device_table(tmp_path):
    source = TTFont(LAYOUT)
    subtables = (subtable for lookup in source["GPOS"].table.LookupList.Lookup for subtable in lookup.SubTable)
    pairs = next(each for each in subtables if (each.LookupType, each.Format) == (2, 1) and each.ValueFormat1 == 0x44)
    pairs.ValueFormat1 = 0x40
    for pair in (pair for row in pairs.PairSet for pair in row.PairValueRecord):
        device, pair.Value1 = pair.Value1.XAdvDevice, ValueRecord()
        pair.Value1.XAdvDevice = device
    instance(saved(source, tmp_path), tmp_path, "wght=600")


def test_contexts_and_varying_features_of_gpos(tmp_path):
    source = TTFont(LAYOUT)
    del source["GDEF"]
    features = """
        lookup lift { pos [C D E] <0 (wght=400:10 wght=900:61) 0 0>; } lift;
        lookup unused { pos A (wght=400:5 wght=900:-70); } unused;
        feature kern { pos [D E] [C D]' lookup lift [A D]; } kern;
        feature dist { pos E E' lookup lift; pos D E' lookup lift; pos B C' lookup lift; } dist;
        feature mark { pos C' lookup lift A'; pos D' lookup lift B'; } mark;
    """
    addOpenTypeFeaturesFromString(source, features)
    addFeatureVariationsRaw(source, source["GPOS"].table, [({"wght": (0.5, 1)}, [1])], "kern")
    instance(saved(source, tmp_path), tmp_path, HEAVY)


def test_an_alternate_feature_beyond_16_bits(tmp_path):
    source = TTFont(LAYOUT)
    gsub = source.reader["GSUB"]
    (offset,) = struct.unpack_from(">I", gsub, 10)
    far = gsub[:10] + struct.pack(">I", offset + len(gsub) + 70000) + gsub[14:] + bytes(70000) + gsub
    instance(saved(source, tmp_path, GSUB=far), tmp_path, HEAVY)


def test_metrics_carets_and_baselines(tmp_path):
    font, _ = converted(LAYOUT, tmp_path / "out.ttf", "--variations", "wght=700,wdth=80,slnt=-8")
    source = TTFont(LAYOUT)
    del source["GPOS"]  # fontTools 4.38 cannot instance its mixed value formats
    expected = instancer.instantiateVariableFont(source, {"wght": 700, "wdth": 80, "slnt": -8})
    fields = {
        "OS/2": "sTypoAscender sTypoDescender usWinAscent sxHeight sCapHeight yStrikeoutPosition usWeightClass",
        "post": "underlinePosition underlineThickness italicAngle",
    }
    for tag, names in fields.items():
        for name in names.split():
            assert getattr(font[tag], name) == getattr(expected[tag], name) != getattr(source[tag], name)
    assert font["OS/2"].usWidthClass == expected["OS/2"].usWidthClass == 3
    assert font["hhea"].ascent == font["OS/2"].sTypoAscender
    assert font["hhea"].caretSlopeRun / font["hhea"].caretSlopeRise == pytest.approx(0.1405, abs=0.001)
    assert carets(font) == carets(expected) == {"A_B": (1, 333)}
    assert hanging_baseline(font).Coordinate == round(600 + 21 * 0.6)


@pytest.mark.parametrize(
    "option, value, style, linked_family, linked_style",
    [
        ("--instance", "Regular", "Regular", "", "Regular"),
        ("--instance", "bold italic", "Bold Italic", "", "Bold Italic"),
        ("--variations", "wght=900,wdth=75", "Condensed Black", " Condensed Black", "Regular"),
        ("--variations", "wght=700,wdth=75", "Condensed Bold", " Condensed", "Bold"),
        ("--variations", "wght=550.5,slnt=-12", "wght550.5 Italic", " wght550.5", "Italic"),
        ("--variations", "slnt=-5", "slnt-5", " slnt-5", "Regular"),
    ],
)
def test_names_and_style_bits(option, value, style, linked_family, linked_style, tmp_path):
    font, _ = converted(LAYOUT, tmp_path / "out.otf", option, value)
    family, name = "Edge Variable Layout", font["name"].getDebugName
    assert [name(i) for i in (1, 2, 16, 17)] == [family + linked_family, linked_style, family, style]
    assert name(4) == f"{family} {style}"
    assert name(6) == font["CFF "].cff.fontNames[0] == f"{family}-{style}".replace(" ", "")
    assert name(6) in name(3)
    bold, italic = "Bold" in linked_style, "Italic" in linked_style
    assert font["head"].macStyle == bold + 2 * italic
    assert font["OS/2"].fsSelection == 0x80 | (0x20 * bold + italic or 0x40)


def names_at(source, folder, *options):
    return converted(source, folder / "out.ttf", *options)[0]["name"].getDebugName


def test_names_from_an_unusual_fvar(tmp_path):
    source = TTFont(LAYOUT)
    regular, _, black = source["fvar"].instances
    regular.coordinates["wght"] = 450
    black.subfamilyNameID = source["name"].addName("Extra Bold")
    black.postscriptNameID = source["name"].addName("Own-Name")
    path = saved(source, tmp_path)
    name = names_at(path, tmp_path, "--instance", "Extra Bold")
    assert (name(1), name(2), name(6)) == ("Edge Variable Layout Extra Bold", "Regular", "Own-Name")
    assert names_at(path, tmp_path, "--variations", "wght=400")(17) == "wght400 wdth100 slnt0"


def test_long_postscript_names_stay_distinct(tmp_path):
    source = TTFont(LAYOUT)
    source["name"].setName("Long" * 20, 1, 3, 1, 0x409)
    path = saved(source, tmp_path)
    first, second = (names_at(path, tmp_path, "--variations", f"wght={weight}")(6) for weight in (500, 501))
    assert first != second and len(first) == len(second) == 63


def test_an_italic_font_stays_italic(tmp_path):
    source = TTFont(FONTS / "SampleVariable.ttf")
    source["OS/2"].fsSelection, source["head"].macStyle = 0x81, 2
    name = names_at(saved(source, tmp_path), tmp_path, "--instance", "Bold")
    assert name(2) == name(17) == "Bold Italic"


@pytest.mark.parametrize(
    "tag, data, cause",
    [
        ("COLR", struct.pack(">H28xI8x", 1, 34), "variable COLR"),
        ("avar", struct.pack(">4H14x", 2, 0, 0, 3), "avar version 2"),
        ("VARC", struct.pack(">H22x", 1), "VARC"),
        ("kerx", struct.pack(">HHI III 16x", 4, 0, 1, 28, 0, 2), "variable kerx"),
        ("GPOS", TTFont(LAYOUT).reader["GPOS"][:300], "GPOS: a subtable reaches past"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_cannot_be_instanced_is_refused_by_name(tag, data, cause, tmp_path):
    source = saved(TTFont(LAYOUT), tmp_path, **{tag: data})
    assert cause in refusal("convert", source, "--variations", HEAVY, "-o", tmp_path / "out.ttf")
    assert not (tmp_path / "out.ttf").exists()
