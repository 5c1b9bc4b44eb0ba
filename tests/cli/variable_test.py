"""Conversions that keep a font variable, held against fontTools' and HarfBuzz's reading at many locations."""

import pytest
from fontTools.ttLib import TTFont
from fontTools.varLib.instancer import instantiateVariableFont
from geometry import SAG, Shapes, assert_sanitary, shaped, worst_distance
from support import FONTS, refusal, run, run_json

EDGE = FONTS / "edge"


def masters(path):
    axes = TTFont(path)["fvar"].axes
    return [{}] + [{a.axisTag: end} for a in axes for end in (a.minValue, a.maxValue) if end != a.defaultValue]


def between(path):
    axes = TTFont(path)["fvar"].axes
    return [{a.axisTag: a.minValue + share * (a.maxValue - a.minValue) for a in axes} for share in (0.125, 0.625)]


def assert_shapes_alike(source, output, location):
    option = "--variations=" + ",".join(f"{tag}={value}" for tag, value in location.items())
    assert shaped(source, "ABCDE AVA $fi", option) == shaped(output, "ABCDE AVA $fi", option)


@pytest.mark.parametrize("source", [FONTS / "SampleVariable.otf", EDGE / "variable_midpoint.otf"], ids=lambda p: p.name)
def test_cff2_to_gvar_holds_the_tolerance_at_the_masters_and_twice_it_between(source, tmp_path):
    output = tmp_path / "out.ttf"
    report = run_json("convert", source, "-o", output)
    assert_sanitary(output)
    assert report["max_deviation_at_masters"] <= 1 and report["max_deviation"] <= 2
    for locations, key in (masters(source), "max_deviation_at_masters"), (between(source), "max_deviation"):
        for location in locations:
            assert worst_distance(Shapes(source, location), Shapes(output, location), 25) <= report[key] + 2 * SAG
            assert_shapes_alike(source, output, location)


def test_gvar_gets_phantom_points_and_overlap_flags(tmp_path):
    source = FONTS / "SampleVariable.otf"
    run("convert", source, "-o", tmp_path / "out.ttf")
    font = TTFont(tmp_path / "out.ttf")
    assert all(font.reader[tag] == TTFont(source).reader[tag] for tag in ("fvar", "avar", "STAT", "MVAR", "GDEF"))
    assert font["glyf"]["H"].flags[0] & 0x40
    del font["HVAR"]
    font.save(tmp_path / "phantoms.ttf")
    assert_shapes_alike(source, tmp_path / "phantoms.ttf", {"wght": 800})


@pytest.mark.parametrize("source", [FONTS / "SampleVariable.ttf", EDGE / "variable_components.ttf"],
                         ids=lambda p: p.name)
def test_gvar_to_cff2_is_exact_everywhere(source, tmp_path):
    output = tmp_path / "out.otf"
    assert run_json("convert", source, "-o", output)["max_deviation"] < 0.001
    assert_sanitary(output)
    assert "HVAR" in TTFont(output) and "gvar" not in TTFont(output)
    for location in masters(source) + between(source):
        assert worst_distance(Shapes(source, location), Shapes(output, location), 25) <= 0.01
        assert_shapes_alike(source, output, location)


def test_gvar_leaves_out_the_deltas_that_are_inferred(tmp_path):
    source = EDGE / "variable_components.ttf"
    run("convert", source, "-o", tmp_path / "there.otf")
    run("convert", tmp_path / "there.otf", "-o", tmp_path / "back.ttf")
    variations = TTFont(tmp_path / "back.ttf")["gvar"].variations
    assert any(None in delta.coordinates[:-4] for deltas in variations.values() for delta in deltas)
    for location in masters(source):
        assert worst_distance(Shapes(source, location), Shapes(tmp_path / "back.ttf", location)) <= 1 + 2 * SAG


@pytest.mark.parametrize("output", ["out.ttf", "out.otf"])
def test_an_instance_has_the_outlines_and_advances_of_its_location(output, tmp_path):
    source, location = EDGE / "variable_components.ttf", between(EDGE / "variable_components.ttf")[1]
    spelled = ",".join(f"{tag}={value}" for tag, value in location.items())
    report = run_json("convert", source, "-o", tmp_path / output, "--variations", spelled)
    written = Shapes(tmp_path / output)
    assert worst_distance(Shapes(source, location), written) <= report["max_deviation"] + 0.05
    expected = instantiateVariableFont(TTFont(source), location)
    assert all(written.font["hmtx"][name][0] == expected["hmtx"][name][0] for name in written.names)
    assert written.font["OS/2"].xAvgCharWidth == expected["OS/2"].recalcAvgCharWidth(expected)


def test_an_advance_that_falls_below_zero_is_reported(tmp_path):
    font = TTFont(EDGE / "variable_components.ttf")
    for deltas in font["gvar"].variations[font.getGlyphOrder()[2]]:
        deltas.coordinates[-3] = (-5000, 0)
    font.save(tmp_path / "in.ttf")
    spelled = ",".join(f"{axis.axisTag}={axis.maxValue}" for axis in font["fvar"].axes)
    report = run_json("convert", tmp_path / "in.ttf", "-o", tmp_path / "out.otf", "--variations", spelled)
    assert any("advances from 0 to 65535" in warning for warning in report["warnings"])
    assert TTFont(tmp_path / "out.otf")["hmtx"][font.getGlyphOrder()[2]][0] == 0


@pytest.mark.parametrize("options, listed", [
    (["--variations", "wdth=80"], "no axis 'wdth'; the font has wght 300 to 800"),
    (["--variations", "wght=900"], "out of range; the font has wght 300 to 800"),
    (["--variations", "bold"], "such as wght=700"),
    (["--instance", "Heavy"], "the font has Light, Regular, Medium, Bold, ExtraBold"),
    (["--compact"], "cannot keep a font variable"),
])
def test_a_refusal_lists_what_the_font_has(options, listed, tmp_path):
    assert listed in refusal("convert", FONTS / "SampleVariable.ttf", "-o", tmp_path / "out.otf", *options)
