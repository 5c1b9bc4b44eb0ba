"""Real fonts to TrueType: how many points, how smooth and how close, as fontTools reads both sides."""

import functools

import numpy as np
import pytest
from geometry import SAG, Shapes, worst_distance
from support import FONTS, refusal, run_json, system_font

# The points and new kinks that otf2ttf 3.6.2 makes at a tolerance of 1, and the share of those points that we may use.
OTF2TTF = {
    "EBGaramond12-Regular.otf": (260373, 2161, 0.70),
    "STIXGeneral-Regular.otf": (143559, 83, 0.76),
    "Cantarell-Regular.otf": (40191, 0, 0.80),
    "texgyrepagella-italic.otf": (81167, 236, 0.77),
}


@pytest.fixture(scope="module")
def convert(tmp_path_factory):
    @functools.cache
    def converted(source):
        output = tmp_path_factory.mktemp("fit") / "out.ttf"
        report = run_json("convert", source, "-o", output)
        return Shapes(source), Shapes(output), report

    return converted


def tangents(cubics):
    """For each on-curve point, the directions in which segments leave it, as complex numbers of length 1."""
    found = {}
    for cubic in cubics @ (1, 1j):
        for tip, *others in (cubic, cubic[::-1]):
            way = next(point - tip for point in others if abs(point - tip) > 1e-9)
            found.setdefault(complex(round(tip.real, 6), round(tip.imag, 6)), []).append(way / abs(way))
    return found


def turn(ways):
    return np.degrees(abs(np.angle(-ways[0] / ways[1])))


@pytest.mark.parametrize("name", OTF2TTF)
def test_far_fewer_points_than_otf2ttf(convert, name):
    _, output, report = convert(system_font(name))
    points, _, share = OTF2TTF[name]
    glyphs = output.font["glyf"]
    assert sum(len(glyphs[glyph].getCoordinates(glyphs)[0]) for glyph in glyphs.keys()) == report["points_out"]
    assert report["points_out"] <= share * points


@pytest.mark.parametrize("name", OTF2TTF)
def test_points_stay_with_their_level_tangents_and_smooth_joins(convert, name):
    source, output, _ = convert(system_font(name))
    step, level, smooth, kinks = 20, 0, 0, 0
    for glyph in range(0, len(source.names), step):
        after = tangents(output[glyph])
        for point, ways in tangents(source[glyph]).items():
            if point.real % 1 or point.imag % 1:
                continue
            assert point in after
            for way in ways:
                if way.real == 0 or way.imag == 0:
                    level += 1
                    assert min(abs(way - other) for other in after[point]) < 1e-9
            if len(ways) == 2 and turn(ways) < 1:
                smooth += 1
                kinks += turn(after[point]) > 3
    assert level > 200 and smooth > 200
    assert kinks * step <= OTF2TTF[name][1] / 100


@pytest.mark.parametrize("name", OTF2TTF)
def test_the_stated_deviation_covers_dense_samples(convert, name):
    source, output, report = convert(system_font(name))
    assert 0.8 < worst_distance(source, output, 30) <= report["max_deviation"] + 2 * SAG
    assert report["max_deviation"] <= 1


def test_the_tolerance_that_a_refusal_suggests_is_met(tmp_path):
    command = "convert", FONTS / "Sample.otf", "-o", tmp_path / "out.ttf", "--tolerance"
    message = refusal(*command, 0.001)
    assert "glyph" in message and "the closest fit is" in message
    suggested = float(message.split("Try --tolerance ")[1].rstrip(".\n"))
    assert run_json(*command, suggested)["max_deviation"] <= suggested
