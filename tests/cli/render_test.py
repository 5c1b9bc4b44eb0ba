"""Pictures of single glyphs, sheets and folders, in each style and format."""

import io
import json
import os
import pty
import resource
import subprocess
from xml.etree import ElementTree

import numpy as np
import pytest
from fontTools.colorLib.builder import buildCOLR, buildCPAL
from fontTools.pens.areaPen import AreaPen
from fontTools.pens.boundsPen import BoundsPen
from fontTools.svgLib.path import parse_path
from fontTools.ttLib import TTFont, newTable
from PIL import Image
from pictures import cut_out, pixels, read_png, render
from polygon_fonts import box, write_font
from support import FONTS, PROGRAM, SANITIZED, refusal, run, run_json

SAMPLE = FONTS / "Sample.otf"
SVG = "{http://www.w3.org/2000/svg}"


def measured(name, pen_class):
    glyphs = TTFont(SAMPLE).getGlyphSet()
    pen = pen_class(glyphs)
    glyphs[name].draw(pen)
    return pen


@pytest.mark.parametrize("size", [23.5, 3000], ids=["small", "in several bands"])
def test_a_mask_has_the_glyphs_box_and_area(size, tmp_path):
    image, report = render(tmp_path, SAMPLE, "--char", "g", "--size", size, "--mask")
    font, (glyph,), scale = TTFont(SAMPLE), report["glyphs"], size / 1000
    left, bottom, right, top = np.array(measured("g", BoundsPen).bounds) * scale
    assert image.mode == "L" and image.size == (glyph["width"], glyph["height"])
    assert (glyph["left"], glyph["top"]) == (np.floor(left), np.ceil(top))
    assert image.size == (np.ceil(right) - np.floor(left), np.ceil(top) - np.floor(bottom))
    assert glyph["gid"] == font.getGlyphID("g") and glyph["advance"] == pytest.approx(font["hmtx"]["g"][0] * scale)
    assert np.asarray(image).sum() / 255 == pytest.approx(measured("g", AreaPen).value * scale**2, abs=0.02 * size)


def test_a_glyph_is_upright_and_black_on_white_within_its_margin(tmp_path):
    mask = pixels(tmp_path, SAMPLE, "--glyph", "L", "--mask")
    assert mask[-3].sum() > 3 * mask[3].sum() and mask[:, 3].sum() > 3 * mask[:, -3].sum()
    assert np.array_equal(pixels(tmp_path, SAMPLE, "--char", "L", "--margin", 7), 255 - np.pad(mask, 7))


def test_a_blank_glyph_is_one_pixel(tmp_path):
    image, report = render(tmp_path, SAMPLE, "--char", " ", "--mask")
    assert np.asarray(image).tolist() == [[0]] and report["glyphs"][0]["width"] == 0


def test_colours_transparency_and_gamma(tmp_path):
    def draw(*options):
        return pixels(tmp_path, SAMPLE, "--char", "@", "--margin", 0, *options)

    cover = draw("--mask") / 255
    mixed = cover[..., None] * [0x11, 0x22, 0x33] + (1 - cover[..., None]) * [255, 255, 240]
    assert np.abs(draw("--foreground", "#123", "--background", "Ivory") - mixed).max() <= 0.5
    clear = draw("--foreground", "c0400080", "--background", "transparent")
    assert np.abs(clear[..., 3] - 128 * cover).max() <= 0.5 and (clear[clear[..., 3] > 0, :3] == [192, 64, 0]).all()
    assert np.abs(draw("--mask", "--gamma", 2) - 255 * cover**0.5).max() <= 0.5


@pytest.mark.parametrize("options, mode, ink, paper", [
    ([], "1", (0, 0, 0, 255), (255, 255, 255, 255)),
    (["--mask"], "1", (255, 255, 255, 255), (0, 0, 0, 255)),
    (["--foreground", "red", "--background", "none"], "P", (255, 0, 0, 255), (0, 0, 0, 0)),
])
def test_one_bit_is_ink_where_half_covered(options, mode, ink, paper, tmp_path):
    covered = pixels(tmp_path, SAMPLE, "--char", "&", "--mask") >= 128
    image, _ = render(tmp_path, SAMPLE, "--char", "&", "--margin", 0, "--mono", *options)
    assert image.mode == mode and (tmp_path / "picture.png").read_bytes()[24] == 1
    assert np.array_equal(np.asarray(image.convert("RGBA")), np.where(covered[..., None], ink, paper))


def test_svg_holds_each_outline_once():
    root = ElementTree.fromstring(run("render", SAMPLE, "--text", "gg", "--to", "svg", "-o", "-").stdout)
    (path,), (use,) = root.iter(SVG + "path"), root.iter(SVG + "use")
    pen = AreaPen()
    parse_path(path.get("d"), pen)
    assert -pen.value == pytest.approx(measured("g", AreaPen).value)
    assert use.get("{http://www.w3.org/1999/xlink}href") == "#" + path.get("id")
    assert use.get("transform").endswith("scale(0.064)")


def test_standard_output_has_the_file_and_nothing_else(tmp_path):
    render(tmp_path, SAMPLE, "--char", "g")
    assert run("render", SAMPLE, "--char", "g", "-o", "-").stdout == (tmp_path / "picture.png").read_bytes()


def in_terminal(*options):
    ours, theirs = pty.openpty()
    with subprocess.Popen([PROGRAM, "render", SAMPLE, *options], stdout=theirs, stderr=theirs) as process:
        os.close(theirs)
        shown = io.BytesIO()
        with pytest.raises(OSError), open(ours, "rb", buffering=0) as terminal:
            while shown.write(terminal.read(4096)):
                pass
    return process.returncode, shown.getvalue().decode().splitlines()


def test_a_terminal_gets_blocks_that_fit(tmp_path):
    covered = pixels(tmp_path, SAMPLE, "--char", "g", "--size", 20, "--mask") >= 128
    status, lines = in_terminal("--char", "g", "--size", "20")
    rows = [[cell in half for cell in line.ljust(covered.shape[1])] for line in lines for half in ("▀█", "▄█")]
    assert status == 0 and np.array_equal(rows[:len(covered)], covered)
    status, lines = in_terminal("--text", "Hamburger")
    assert status == 0 and 60 < max(map(len, lines)) <= 80
    assert "with -o" in in_terminal("--text", "Hamburger" * 9)[1][0]
    assert "cannot show a PNG" in in_terminal("--char", "g", "-o", "-")[1][0]


def test_a_sheet_shows_every_glyph_whole_and_labelled(tmp_path):
    image, report = render(tmp_path, SAMPLE, "--range", "H-K,U+0061-63,2,H")
    font = TTFont(SAMPLE)
    assert [font.getGlyphName(glyph["gid"]) for glyph in report["glyphs"]] == [*"HIJKabc", font.getGlyphName(2)]
    alone, above = pixels(tmp_path, SAMPLE, "--char", "H", "--margin", 0), report["glyphs"][0]["top"]
    assert np.abs(cut_out(image, report["glyphs"][0]) - alone)[:above].max() <= 1
    svg = run("render", SAMPLE, "--range", "&", "--to", "svg", "-o", "-").stdout
    labels = [text.text for text in ElementTree.fromstring(svg).iter(SVG + "text")]
    assert labels == [font["name"].getDebugName(6), "ampersand", f"{font.getGlyphID('ampersand')}  U+0026"]


def test_large_glyphs_on_a_sheet_get_room(tmp_path):
    shapes = {"wide": [box(0, 0, 9000, 100)], "tall": [box(0, -2000, 100, 3000)], "long": [box(0, 0, 20000, 100)]}
    write_font(tmp_path / "large.ttf", shapes)
    image, report = render(tmp_path, tmp_path / "large.ttf", "--range", "1-3", "--size", 100)
    assert all((cut_out(image, glyph) == 0).all() for glyph in report["glyphs"])
    assert (np.asarray(image) == 0).sum() == 10 * (900 + 500 + 2000)


def test_a_long_sheet_comes_in_pages(tmp_path):
    options = ["render", SAMPLE, "--all", "--per-page", 50, "--size", 16]
    pages = list(map(json.loads, run(*options, "--json", "-o", "s.png", cwd=tmp_path).stdout.splitlines()))
    assert [page["output"] for page in pages] == ["s.png", "s-2.png", "s-3.png"]
    assert [glyph["gid"] for page in pages for glyph in page["glyphs"]] == list(range(TTFont(SAMPLE)["maxp"].numGlyphs))
    assert run(*options, "--page", 2, "-o", "-").stdout == (tmp_path / "s-2.png").read_bytes()
    assert "--page" in refusal(*options, "-o", "-")


def test_a_folder_is_the_same_for_any_number_of_threads(tmp_path):
    def files(jobs):
        run("render", SAMPLE, "--all", "--size", 20, "--jobs", jobs, "-o", f"{tmp_path}/{jobs}/")
        return {path.name: path.read_bytes() for path in (tmp_path / str(jobs)).iterdir()}

    font, one = TTFont(SAMPLE), files(1)
    assert one == files(3) and len({name.lower() for name in one}) == font["maxp"].numGlyphs
    alone = run("render", SAMPLE, "--char", "a", "--size", 20, "-o", "-").stdout
    assert one[f"{font.getGlyphID('a'):05}-a.png"] == alone


def test_file_names_are_safe(tmp_path):
    write_font(tmp_path / "names.ttf", {name: [box()] for name in ["../up", "CON", "a:b*", "x" * 200]})
    run("render", tmp_path / "names.ttf", "--range", "1-4", "-o", f"{tmp_path}/out/")
    paths = sorted((tmp_path / "out").iterdir())
    assert [path.name[:-4] for path in paths] == ["00001-.._up", "00002-CON", "00003-a_b_", "00004-" + "x" * 64]
    assert all(read_png(path).getextrema() == (0, 255) for path in paths)


def color_font(path, glyphs=None, svg=None):
    """Glyph 1 is a square, glyph 2 is blank, and 3 and 4 are halves that overlap in the middle."""
    write_font(path, {"solid": [box(right=300)], "blank": [], "left": [box(right=200)], "right": [box(100, 0, 300)]})
    font = TTFont(path)
    if glyphs:
        font["COLR"], font["CPAL"] = buildCOLR(glyphs), buildCPAL([[(1, 0.2, 0, 1), (0, 0, 1, 0.4)]])
    if svg:
        font["SVG "] = newTable("SVG ")
        font["SVG "].docList = [("<svg/>", *svg)]
    font.save(path)
    return path


def test_colr_layers_are_painted_in_order(tmp_path):
    layers = {"solid": [("left", 0), ("right", 1)], "blank": [("left", 0xFFFF)]}
    font = color_font(tmp_path / "color.ttf", layers)
    options = ["--size", 10, "--margin", 0, "--foreground", "green"]
    assert pixels(tmp_path, font, "--gid", 1, *options).tolist() == [[[255, 51, 0], [153, 31, 102], [153, 153, 255]]]
    assert pixels(tmp_path, font, "--gid", 2, *options).tolist() == [[[0, 128, 0]] * 2]
    assert pixels(tmp_path, font, "--gid", 2, "--size", 10, "--mask").tolist() == [[255, 255]]
    broken = color_font(tmp_path / "broken.ttf", {"solid": [("left", 7)]})
    assert "glyph 1 (solid): a layer has colour 7" in refusal("render", broken, "--gid", 1, "-o", "-")


PAINT = {"Format": 10, "Glyph": "left", "Paint": {"Format": 2, "PaletteIndex": 0, "Alpha": 0.5}}


@pytest.mark.parametrize("kind, tables", [("COLR version 1", {"glyphs": {"solid": PAINT, "blank": PAINT}}),
                                          ("SVG", {"svg": (1, 2)})])
def test_pictures_that_cannot_be_drawn_are_named(kind, tables, tmp_path):
    font = color_font(tmp_path / "color.ttf", **tables)
    assert f"glyph 1 (solid): cannot draw its {kind}" in render(tmp_path, font, "--gid", 1)[1]["warnings"][0]
    assert f"glyph 2 (blank): cannot draw its {kind}" in refusal("render", font, "--gid", 2, "-o", "-")
    assert render(tmp_path, font, "--gid", 3)[1]["warnings"] == []


def test_a_bitmap_font_is_named():
    assert "bitmaps of its 'EBDT' table" in refusal("render", FONTS / "edge" / "bitmap.ttf", "--gid", 1, "-o", "-")


@pytest.mark.skipif(SANITIZED, reason="sanitizers cannot run under a cap on memory")
def test_a_picture_may_be_larger_than_memory(tmp_path):
    report = run_json("render", SAMPLE, "--char", "O", "--size", 6000, "--background", "none", "-o", tmp_path / "O.png",
                      preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, (32 << 20, 32 << 20)))
    assert report["width"] * report["height"] * 4 > 160 << 20
    with Image.open(tmp_path / "O.png") as image:
        image.verify()


@pytest.mark.parametrize("options, cause", [
    (["--char", "W", "--size", 60000], "FCV_MAX_IMAGE_PIXELS"),
    (["--all", "--size", 60000, "-o", "folder/"], "FCV_MAX_IMAGE_PIXELS"),
    (["--text", "wide " * 1000], "FCV_MAX_IMAGE_SIDE"),
    (["--char", "A", "--size", 0], "--size takes"),
    (["--char", "Ж"], "no glyph for U+0416"),
    (["--gid", 9999], "9999"),
    (["--char", "A", "--all"], "give one of"),
    ([], "give one of"),
    (["--char", "A", "-o", "out.jpg"], ".png or .svg"),
    (["--char", "A", "-o", "folder/"], "for --all and --range"),
    (["--char", "A", "--foreground", "12345"], "--foreground takes a colour"),
    (["--char", "A", "--mono", "--to", "svg"], "SVG holds outlines"),
    (["--char", "A", "--axis", "wght"], "not variable"),
    (["--char", "A", "--sizes", "8,,9"], "--sizes takes"),
    (["--all", "--waterfall"], "for one glyph or a text"),
    (["--range", "9-3"], "--range takes"),
    (["--range", "0-9999"], "no glyph 9999"),
    (["--range", "U+0400-04FF"], "none of the characters"),
])
def test_a_refusal_names_its_cause_and_leaves_nothing(options, cause, tmp_path):
    assert cause in refusal("render", SAMPLE, "-o", "out.png", *options, cwd=tmp_path)
    assert not list(tmp_path.iterdir())
