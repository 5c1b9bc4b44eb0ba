"""`fontcurve curve`: known values, text that can be fed back, pictures and refusals."""

import math
import subprocess
from xml.etree import ElementTree

import pytest
from support import refusal, run, run_json

HOOK = "1,1 2,3 4,3 3,1"
ARCH = "0,0 1,2 2,0"


def curve(action, points, *options):
    return run_json("curve", action, "--points", points, *options)


def near(text, margin=1e-9):
    return [pytest.approx([float(number) for number in point.split(",")], abs=margin) for point in text.split()]


@pytest.mark.parametrize("points, options, expected", [
    ("4,2 8,8 16,4", ["--at", 0.5], "9,5.5"),
    (HOOK, ["--at", "0.15,0.35 0.5, 0.85"], "1.504,1.765 2.246,2.365 2.75,2.5 3.261,1.765"),
    ("-4,-2 -8,-8 -16,-4", ["--range", "-1,3", "--at", 1], "-9,-5.5"),
    (ARCH, ["--from", 0.5, "--count", 3], "1,1 1.5,0.75 2,0"),
    ("1,0 1,1 0,1", ["--weights", "1 1 2", "--at", 0.5], "0.6,0.8"),
])
def test_eval(points, options, expected):
    assert curve("eval", points, *options)["points"] == near(expected, 1e-3)


@pytest.mark.parametrize("action, points, options, expected", [
    ("split", "0,2,4 4,6,4 6,1,4 10,5,4", ["--at", 0.4],
     ["0,2,4 1.6,3.6,4 2.88,3.76,4 4.096,3.632,4", "4.096,3.632,4 5.92,3.44,4 7.6,2.6,4 10,5,4"]),
    ("trim", "4,4 2,8 6,8 8,4", ["--from", 0.3, "--to", 0.7], ["3.604,6.52 3.956,7.16 4.884,7.16 5.876,6.52"]),
    ("interpolate", "0,0 1,1 2,1 3,0", [], ["0,0 1,1.5 2,1.5 3,0"]),
    ("interpolate", "0,0 0.5,0.75 2,0", ["--parameters", "0 1 4", "--range", "0,4"], [ARCH]),
    ("reverse", ARCH, [], ["2,0 1,2 0,0"]),
    ("elevate", "0,0 3,3 6,0", [], ["0,0 2,2 4,2 6,0"]),
    ("elevate", "0,0 3,6", ["--degree", 3], ["0,0 1,2 2,4 3,6"]),
    ("reduce", "0,0 2,2 4,2 6,0", [], ["0,0 3,3 6,0"]),
    ("join", ARCH, ["--with", "5,5 6,6 7,7", "--continuity", "c1"], [ARCH, "2,0 3,-2 7,7"]),
])
def test_curves(action, points, options, expected):
    assert curve(action, points, *options)["curves"] == [near(each) for each in expected]


def test_text_is_what_points_and_weights_take():
    points, weights = run("curve", "trim", "--arc", "0,0,5,0,90", "--to", 0.5).stdout.decode().splitlines()
    middle = curve("eval", points, "--weights", weights.removeprefix("weights: "), "--at", 0.3)["points"][0]
    assert math.hypot(*middle) == pytest.approx(5)


def test_derivatives_and_the_bound_of_a_reduction():
    assert curve("eval", ARCH, "--at", 0.2, "--derivative", 2)["derivatives"] == near("0,-8")
    assert curve("reduce", ARCH)["error_bound"] == pytest.approx(1)


def test_flatten_and_approximate_follow_a_circle():
    circle = ["--arc", "0,0,100,0,360", "--tolerance", 0.1]
    points = run_json("curve", "flatten", *circle)["points"]
    assert len(points) < 150
    assert all(99.9 <= math.hypot(a[0] + b[0], a[1] + b[1]) / 2 < 100 for a, b in zip(points, points[1:]))
    pieces = run_json("curve", "approximate", *circle, "--degree", 2)["curves"]
    middles = [[(a + 2 * b + c) / 4 for a, b, c in zip(*piece)] for piece in pieces]
    assert [math.hypot(*middle) for middle in middles] == pytest.approx([100] * len(pieces), abs=0.1)


def test_intersect():
    found = curve("intersect", ARCH, "--line", "10,0.75 11,0.75")
    assert found["points"] == near("0.5,0.75 1.5,0.75")
    assert found["parameters"] + found["other_parameters"] == pytest.approx([0.25, 0.75, -9.5, -8.5])
    assert curve("intersect", ARCH, "--with", "0,2 1,0 2,2")["points"] == near("1,1", 1e-5)
    assert curve("intersect", ARCH, "--with", "0,5 2,5")["points"] == []


@pytest.mark.parametrize("second, expected", [
    ("3,0 4,0", ""), ("2,0 4,0", "C0"), ("2,0 3,-2", "C0 G1"), ("2,0 4,-4", "C0 G1 C1"),
    ("2,0 2.5,-1 3,-3", "C0 G1 G2"), ("2,0 3,-2 4,-8", "C0 G1 C1 G2 C2"),
])
def test_join_tells_the_continuity(second, expected):
    assert curve("join", ARCH, "--with", second)["continuity"] == expected.split()


def test_info():
    info = curve("info", ARCH, "--at", 0.5, "--near", "1,5")
    assert info["length"] == pytest.approx(math.sqrt(5) + math.asinh(2) / 2)
    assert (info["bounds"], info["hull"]) == (near("0,0 2,1"), near("0,0 2,0 1,2"))
    assert (info["x_extremes"], info["y_extremes"], info["inflections"]) == ([], [0.5], [])
    assert (info["tangent"], info["curvature"], info["nearest_point"]) == ([1, 0], -2, [1, 1])
    conics = [curve("info", ARCH, "--weights", f"1 {weight} 1")["conic"] for weight in (0.5, 1, 2)]
    assert conics == ["ellipse", "parabola", "hyperbola"]


def test_pictures_show_the_construction_and_the_result(tmp_path):
    def drawn(*arguments):
        return ElementTree.fromstring(run("curve", *arguments, "-p", HOOK, "-o", "-", "--format", "svg").stdout)

    plain, built, both = drawn("plot"), drawn("plot", "--at", 0.4), drawn("elevate")
    assert len(list(built.iter())) > len(list(plain.iter()))
    assert float(both.get("width")) == 2 * float(plain.get("width"))
    assert {"original", "result"} <= set(both.itertext())
    for points in (HOOK, "0,0,0 1,2,3 -4,1,2", "5,5 5,5", "1e30,0 -1e30,1", "1e9,0 1e9,1e-9"):
        assert len(curve("split", points, "--at", 0.5, "-o", tmp_path / "split.png")["curves"]) == 2
        subprocess.run(["pngcheck", "-q", tmp_path / "split.png"], check=True)


@pytest.mark.parametrize("arguments, cause", [
    (["eval", "-p", "0,0 nan,1"], "'nan' is not a finite number"),
    (["eval", "-p", "0,0 1,1e999"], "not a finite number"),
    (["eval", "-p", "0,0 1,"], "a number is missing"),
    (["eval", "-p", "0,0"], "too few points"),
    (["eval", "-p", ""], "too few points"),
    (["eval", "-p", "0 1 2"], "must be X,Y or X,Y,Z"),
    (["eval", "-p", "0,0 1,1,1"], "mixed dimensions"),
    (["join", "-p", ARCH, "--with", "0,0,0 1,1,1"], "mixed dimensions"),
    (["eval", "-p", "1,1 " * 34], "past the limit of 32"),
    (["elevate", "-p", ARCH, "--degree", 33], "past the limit of 32"),
    (["reduce", "-p", "0,0 1,1"], "cannot be reduced"),
    (["eval", "-p", ARCH, "--weights", "1 0 1"], "weight 2 is not a positive"),
    (["eval", "-p", ARCH, "--weights", "1 1"], "need as many weights"),
    (["eval", "-p", ARCH, "--at", 1.5], "outside the curve's range"),
    (["eval", "-p", ARCH], "needs either --at"),
    (["split", "-p", ARCH, "--degree", 2], "does not take --degree"),
    (["trim", "-p", ARCH, "--from", 0.7, "--to", 0.3], "must end after it starts"),
    (["flatten", "-p", ARCH, "--tolerance", 0], "not a positive"),
    (["intersect", "-p", ARCH, "--with", ARCH], "overlap"),
    (["intersect", "-p", ARCH, "--line", "1,1 1,1"], "two different points"),
    (["join", "-p", ARCH, "--with", "0,0 1,1", "--continuity", "C2"], "elevate it first"),
    (["plot", "-p", ARCH], "needs -o"),
    (["twist", "-p", ARCH], "unknown action"),
    (["eval"], "--points"),
])
def test_refusals(arguments, cause):
    assert cause in refusal("curve", *arguments)
