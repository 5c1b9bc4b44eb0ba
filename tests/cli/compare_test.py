"""`fontcurve compare`, on fonts whose differences are known and against a second measurement."""

import xml.etree.ElementTree as ElementTree

import pytest
from geometry import SAG, Shapes, distance
from polygon_fonts import HOSTILE_NAMES, box, hostile_pair, write_font
from support import FONTS, refusal, run, run_json, system_font

OTF, TTF = FONTS / "Sample.otf", FONTS / "Sample.ttf"
ABC = {"a": [box()], "b": [box(top=200)], "c": [box(top=300)]}
WEIGHT = ("wght", 100, 100, 900)


@pytest.fixture
def compare(tmp_path):
    """Compares two fonts, each given as its glyphs and further arguments of write_font()."""
    def compare(one, other, *options, status=0, first={}, second={}):
        fonts = write_font(tmp_path / "one.ttf", one, **first), write_font(tmp_path / "other.ttf", other, **second)
        return run_json("compare", *fonts, *options, status=status)
    return compare


def names(glyphs):
    return [glyph["name"] for glyph in glyphs]


def test_deviations_agree_with_dense_sampling():
    report = run_json("compare", OTF, TTF, "--all", "--tolerance", 0.1, status=1)
    one, other = Shapes(OTF), Shapes(TTF)
    deviations = [glyph["deviation"] for glyph in report["worst"]]
    assert len(deviations) == report["glyphs_compared"] == len(one.names)
    assert deviations == sorted(deviations, reverse=True) and report["max_deviation"] == deviations[0]
    assert report["glyphs_over_tolerance"] == sum(deviation > 0.1 for deviation in deviations) > 0
    assert sum(bin["glyphs"] for bin in report["histogram"]) == len(deviations)
    assert report["changes"]["direction"] == 0
    for glyph in report["worst"][::5]:
        assert glyph["deviation"] == pytest.approx(distance(one[glyph["gid"]], other[glyph["gid"]]), abs=0.01 + 2 * SAG)


def test_the_tolerance_decides_the_exit_status(compare):
    moved = {**ABC, "b": [box(3, 4, 103, 204)]}
    assert compare(ABC, moved, "--tolerance", 5)["glyphs_over_tolerance"] == 0
    report = compare(ABC, moved, "--tolerance", 4.999, status=1)
    worst = report["worst"][0]
    assert (report["glyphs_over_tolerance"], worst["gid"], worst["name"], worst["deviation"]) == (1, 2, "b", 5)
    assert worst["area"] == 2 * (100 * 200 - 97 * 196) and worst["bounds"] == [[0, 0, 100, 200], [3, 4, 103, 204]]
    assert worst["at"] in ([[0, 0], [3, 4]], [[100, 200], [103, 204]])


@pytest.mark.parametrize("source, options", [
    ("Sample.otf", ["--to", "ttf"]),
    ("Sample.ttf", ["--to", "otf", "--compact"]),
    ("SampleVariable.otf", ["--to", "ttf"]),
    ("edge/curves.otf", ["--to", "ttf"]),
    ("edge/contours.ttf", ["--to", "otf"]),
    ("edge/names.ttf", ["--to", "otf"]),
    ("edge/cid.otf", ["--to", "ttf"]),
    ("edge/variable_components.ttf", ["--to", "otf"]),
])
def test_a_font_matches_its_conversion(source, options, tmp_path):
    stated = run_json("convert", FONTS / source, "-o", tmp_path / "out", *options)["max_deviation"]
    report = run_json("compare", FONTS / source, tmp_path / "out")
    assert report["match"] == "id" and report["max_deviation"] <= stated + 0.0001


@pytest.mark.parametrize("changed, advances, changes, status", [
    ([box()], {"a": 501}, ["advance"], 1),
    ([], {}, ["outline", "empty", "bounds", "contours"], 1),
    ([box()[::-1]], {}, ["direction"], 0),
    ([box(), box()[::-1]], {}, ["fill", "contours"], 1),
])
def test_changes_are_named(compare, changed, advances, changes, status):
    report = compare({"a": [box()]}, {"a": changed}, "--char", "a", second={"advances": advances}, status=status)
    assert report["worst"][0]["changes"] == changes and report["differs"] == bool(status)


def test_the_second_font_is_scaled_to_the_first(compare):
    report = compare({"a": [box()]}, {"a": [box(0, 0, 200, 201)]}, second={"em": 2000, "advances": {"a": 1001}})
    assert report["max_deviation"] == 0.5 and "scaled from 2000 to 1000" in report["warnings"][0]


def test_merged_overlaps_pass_by_fill_alone(compare):
    apart, merged = {"a": [box(), box(60, 0, 200, 100)]}, {"a": [box(right=200)]}
    assert compare(apart, merged, status=1)["max_deviation"] == 50
    assert compare(apart, merged, "--by", "fill")["max_deviation"] == 0


def test_glyphs_are_paired_by_what_the_fonts_bear_out(compare):
    shifted = {".null": [], **ABC}
    report = compare(ABC, shifted, status=1)
    assert (report["match"], report["max_deviation"], names(report["only_in_second"])) == ("name", 0, [".null"])
    assert compare(ABC, shifted, "--match", "id", status=1)["glyphs_over_tolerance"] == 3
    assert compare(ABC, dict(reversed(ABC.items())))["match"] == "name"
    assert compare(ABC, ABC, second={"names": False})["match"] == "id"
    report = compare(ABC, shifted, second={"names": False})
    assert (report["match"], report["glyphs_compared"], len(report["warnings"])) == ("unicode", 3, 2)
    renamed = {"x": [], "uni0061": ABC["a"], "uni0062": ABC["b"]}
    report = compare(ABC, renamed, second={"characters": {97: "uni0061", 98: "uni0062"}}, status=1)
    assert (report["match"], report["max_deviation"], names(report["only_in_first"])) == ("unicode", 0, ["c"])


def test_type_1_matches_its_opentype_twin():
    report = run_json("compare", system_font("C059-Roman.pfb"), system_font("C059-Roman.otf"))
    assert report["glyphs_compared"] > 800


@pytest.mark.parametrize("option, value, expected", [
    ("--text", "cac\n", "ac"), ("--glyph", "b,a", "ab"), ("--gid", "1,2-3", "abc"), ("--char", "U+62", "b"),
])
def test_a_subset_leaves_the_rest_out(compare, option, value, expected):
    assert names(compare({**ABC, "d": []}, {**ABC, "e": [], "f": []}, option, value)["worst"]) == list(expected)


def test_options_go_to_the_font_that_can_take_them(tmp_path):
    variable, shared = FONTS / "SampleVariable.ttf", FONTS / "edge/shared.otc"
    run("convert", variable, "--instance", "Bold", "-o", tmp_path / "bold.otf")
    run("compare", tmp_path / "bold.otf", variable, "--instance", "Bold")
    run("compare", variable, variable, "--instance", "Bold", "--second-variations", "wght=700")
    run("compare", variable, variable, "--second-instance", "Bold", "--char", "a", status=1)
    assert b"compared at its default alone" in run("compare", variable, tmp_path / "bold.otf", status=1).stderr
    run("convert", shared, "--face", 1, "-o", tmp_path / "face.ttf")
    run("compare", shared, "-", "--face", 1, input=(tmp_path / "face.ttf").read_bytes())


def test_the_worst_location_is_named(compare):
    base = [({"wght": (0, 1, 1)}, 50)]
    first = {"axes": [WEIGHT], "deltas": {"a": base}}
    second = {"axes": [WEIGHT], "deltas": {"a": base + [({"wght": (0.2, 0.25, 0.3)}, 2)]}}
    report = compare(ABC, ABC, first=first, second=second, status=1)
    assert (report["worst_location"], report["worst"][0]["name"], report["max_deviation"]) == ("wght=300", "a", 2)
    assert compare(ABC, ABC, "--variations", "wght=500", first=first, second=second)["max_deviation"] == 0


@pytest.mark.parametrize("count, status", [(2, 0), (3, 1)])
def test_twice_the_tolerance_holds_between_masters(compare, count, status):
    axes = [(tag, 0, 0, 1) for tag in ("AAAA", "BBBB", "CCCC")[:count]]
    second = {"axes": axes, "deltas": {"a": [({axis[0]: (0, 1, 1)}, 1) for axis in axes]}}
    report = compare(ABC, ABC, first={"axes": axes}, second=second, status=status)
    assert report["max_deviation"] == count and report["worst_location"].startswith("AAAA=1,BBBB=1")


def test_a_narrower_axis_is_compared_where_both_have_it(compare):
    first = {"axes": [WEIGHT], "deltas": {"a": [({"wght": (0, 1, 1)}, 80)]}}
    second = {"axes": [("wght", 100, 100, 500)], "deltas": {"a": [({"wght": (0, 1, 1)}, 40)]}}
    report = compare(ABC, ABC, first=first, second=second)
    assert report["max_deviation"] < 0.01 and "axes differ" in report["warnings"][0]


def test_the_terminal_shows_the_verdict_the_spread_and_the_worst():
    lines = run("compare", OTF, TTF, "--tolerance", 0.1, "--worst", 3, status=1).stdout.decode().splitlines()
    worst = run_json("compare", OTF, TTF, "--tolerance", 0.1, status=1)["worst"]
    assert lines[0].endswith("differ") and "paired by id" in lines[1] and any("####" in line for line in lines)
    assert [line.split()[4] for line in lines[-3:]] == names(worst[:3])
    assert run("compare", OTF, OTF, "--quiet").stdout == b""


def test_threads_change_nothing(tmp_path):
    outputs = set()
    for jobs in (1, 5):
        done = run("compare", OTF, TTF, "--tolerance", 5, "--all", "--json", "--html", tmp_path / "a.html", "-j", jobs)
        outputs.add((done.stdout, (tmp_path / "a.html").read_bytes()))
    assert len(outputs) == 1


def test_hostile_names_stay_text(tmp_path):
    fonts = hostile_pair(tmp_path)
    done = run("compare", *fonts, "-o", tmp_path / "diff.svg", "--html", tmp_path / "a.html", status=1)
    assert "\\x1b[2J\\x07%s%n" in done.stdout.decode() and not set(done.stdout) & {0x1B, 0x07, 0x9B}
    report = run_json("compare", *fonts, status=1)
    assert names(report["worst"][:4]) == HOSTILE_NAMES[3::-1]
    assert names(report["only_in_first"]) == ["back\\slash,\ufffd\ufffd"]
    labels = "".join(ElementTree.parse(tmp_path / "diff.svg").getroot().itertext())
    assert all(name in labels for name in HOSTILE_NAMES[:3])
    page = (tmp_path / "a.html").read_text()
    assert page.count("<script") == 1 and "<img" not in page and "<b>&" not in page


def test_the_page_stays_small_with_the_most_glyphs(tmp_path):
    many = FONTS / "edge/many_glyphs.woff"
    assert run_json("compare", many, many, "--html", tmp_path / "a.html")["glyphs_compared"] > 65000
    run("compare", many, OTF, "--match", "id", "--html", tmp_path / "b.html", status=1)
    assert max(path.stat().st_size for path in tmp_path.iterdir()) < 3e6


def test_a_tiny_gap_in_a_huge_glyph_can_be_magnified(compare, tmp_path):
    compare({"a": [box(0, 0, 30000, 30000)]}, {"a": [box(0, 0, 30000, 30001)]}, "-o", tmp_path / "diff.png")
    assert (tmp_path / "diff.png").read_bytes().startswith(b"\x89PNG")


def test_a_picture_can_go_to_standard_output():
    done = run("compare", OTF, TTF, "--char", "g", "--tolerance", 5, "-o", "-")
    assert done.stdout.startswith(b"\x89PNG") and done.stdout.endswith(b"IEND\xaeB`\x82") and b"same" in done.stderr


@pytest.mark.parametrize("arguments, cause", [
    ([OTF], "give two fonts"),
    (["-", "-"], "only one font"),
    ([OTF, FONTS / "missing.ttf"], "missing.ttf"),
    ([OTF, FONTS / "edge/bitmap.ttf"], "the second font: the font has no outlines"),
    ([OTF, TTF, "--tolerance", "-1"], "--tolerance takes"),
    ([OTF, TTF, "--gid", "5-2"], "--gid takes"),
    ([OTF, TTF, "--gid", "1-99999999999999999999"], "there is no glyph"),
    ([OTF, TTF, "--glyph", "a,nothing"], "no glyph named 'nothing'"),
    ([OTF, TTF, "--text", ""], "--text takes"),
    ([OTF, TTF, "--text", "\u4e00"], "U+4E00"),
    ([OTF, TTF, "--text", "a", "--gid", 1], "just one of"),
    ([OTF, TTF, "--gid", 0, "--match", "unicode"], "none of the glyphs has a character"),
    ([OTF, TTF, "--instance", "Bold"], "not variable"),
    ([OTF, TTF, "--face", 1], "face"),
    ([OTF, TTF, "-o", "diff.jpg"], ".png or .svg"),
    ([OTF, TTF, "-o", "a.svg", "--html", "a.svg"], "the same file"),
    ([OTF, TTF, "-o", "a.svg", "--html", "missing/a.html"], "missing/a.html"),
])
def test_trouble_is_named_and_leaves_no_file(arguments, cause, tmp_path):
    assert cause in refusal("compare", *arguments, cwd=tmp_path)
    assert not list(tmp_path.iterdir())
