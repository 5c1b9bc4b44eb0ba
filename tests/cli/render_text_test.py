"""Text: shaping against hb-shape, direction, encodings, waterfalls and steps along an axis."""

import json
import subprocess

import numpy as np
import pytest
from fontTools.ttLib import TTFont
from pictures import cut_out, pixels, render
from polygon_fonts import box, write_font
from support import FONTS, built_with, refusal, run, run_json, system_font

SAMPLE = FONTS / "Sample.otf"
VARIABLE = FONTS / "SampleVariable.ttf"
shaping = pytest.mark.skipif(not built_with("harfbuzz"), reason="built without HarfBuzz")


def font_path(name):
    return FONTS / name if (FONTS / name).exists() else system_font(name)


def glyphs_of(font, text, *options):
    return run_json("render", font, "--text", text, *options, "--to", "svg", "-o", "/dev/null")["glyphs"]


def column(glyphs, key):
    return [glyph[key] for glyph in glyphs]


@shaping
@pytest.mark.parametrize("name, text, options", [
    ("Sample.otf", "AVATAR fin x\u0301", []),
    ("Sample.ttf", "AVATAR fin", ["--features=-kern,-liga"]),
    ("SampleVariable.otf", "AVATAR $ x\u0301", ["--variations=wght=800"]),
    ("SampleVariable.ttf", "AVATAR $ x\u0301", ["--variations=wght=300"]),
    ("DejaVuSans.ttf", "مَرْحَبًا بالعالم", []),
    ("DejaVuSans.ttf", "бгд", ["--language=sr"]),
])
def test_text_is_shaped_as_by_hb_shape(name, text, options):
    font = font_path(name)
    command = ["hb-shape", font, "--text", text, "--no-glyph-names", "--output-format=json", *options]
    expected = json.loads(subprocess.run(command, check=True, capture_output=True).stdout)
    glyphs = glyphs_of(font, text, "--size", TTFont(font)["head"].unitsPerEm, *options)
    assert column(glyphs, "gid") == column(expected, "g")
    assert column(glyphs, "advance") == pytest.approx(column(expected, "ax"), abs=0.5)
    pen = np.cumsum([0] + column(expected, "ax")[:-1])
    assert np.ptp(column(glyphs, "x") - pen - column(expected, "dx")) <= 1
    assert np.ptp(np.add(column(glyphs, "y"), column(expected, "dy"))) <= 1


@shaping
@pytest.mark.parametrize("text, from_the_left", [
    ("ab אבג cd", "ab גבא cd"),
    ("אבג ab cd.", ".ab cd גבא"),
    ("אב 1,234.5% גד", "דג 1,234.5% בא"),
    ("ab אב 12 גד", "ab דג 12 בא"),
    ("אב ab (cd)", "ab (cd) בא"),
    ("אב (ab) גד", "דג (ab) בא"),
    ("ab אב [גד]", "ab [דג] בא"),
    ("ab αβ аб", "ab αβ аб"),
    ("د 2020-01", "01-2020 د"),
])
def test_directions_mix_as_unicode_says(text, from_the_left):
    path = system_font("DejaVuSans.ttf")
    font = TTFont(path, lazy=True)
    characters = font.getBestCmap()
    assert column(glyphs_of(path, text), "gid") == [font.getGlyphID(characters[ord(c)]) for c in from_the_left]


@shaping
def test_a_right_to_left_line_ends_at_the_right():
    glyphs = glyphs_of(system_font("DejaVuSans.ttf"), "wider\nאב")
    assert glyphs[4]["x"] + glyphs[4]["advance"] == pytest.approx(glyphs[6]["x"] + glyphs[6]["advance"])


def test_a_woff_is_shaped_like_its_font(tmp_path):
    font = TTFont(SAMPLE)
    font.flavor = "woff"
    font.save(tmp_path / "web.woff")
    assert glyphs_of(tmp_path / "web.woff", "AVATAR fin") == glyphs_of(SAMPLE, "AVATAR fin")


def test_fonts_without_tables_use_their_own_characters_and_advances(tmp_path):
    (tmp_path / "bare.cff").write_bytes(TTFont(SAMPLE).reader["CFF "])
    for font, twin in (tmp_path / "bare.cff", SAMPLE), (system_font("C059-Roman.pfb"), system_font("C059-Roman.otf")):
        ours, expected = glyphs_of(font, "Avé!"), glyphs_of(twin, "Avé!", "--no-shaping")
        assert all(column(ours, key) == column(expected, key) for key in ("advance", "width", "top"))


@pytest.mark.parametrize("options", [[], ["--no-shaping"]])
def test_the_kern_table_applies(options):
    path = FONTS / "edge" / "kern.ttf"
    font, glyphs = TTFont(path), glyphs_of(path, "AV\nA", "--size", 1000, *options)
    assert glyphs[1]["x"] - glyphs[0]["x"] == font["hmtx"]["A"][0] - 150
    assert glyphs[2]["x"] == glyphs[0]["x"]
    assert glyphs[2]["y"] - glyphs[0]["y"] == font["hhea"].ascent - font["hhea"].descent + font["hhea"].lineGap


def test_features_need_shaping():
    assert "switched off" in refusal("render", SAMPLE, "--text", "a", "--features=smcp", "--no-shaping", "-o", "-")
    cause = "is not a feature" if built_with("harfbuzz") else "HarfBuzz"
    assert cause in refusal("render", SAMPLE, "--text", "a", "--features=smcp,=?", "-o", "-")


@pytest.mark.parametrize("options", [[], ["--no-shaping"]])
def test_missing_characters_are_reported_once(options, tmp_path):
    _, report = render(tmp_path, SAMPLE, "--text", "aЖ\u200db😀Ж", *options)
    assert report["missing"] == ["U+0416", "U+1F600"] and column(report["glyphs"], "gid").count(0) == 3
    assert "lacks U+0416 (Ж)" in run("render", SAMPLE, "--text", "Ж", *options, "-o", "-").stderr.decode()


def test_glyphs_keep_their_fractions_and_abut_without_a_seam(tmp_path):
    write_font(tmp_path / "bar.ttf", {"b": [box(0, 0, 425, 100)]}, advances={"b": 425})
    mask = pixels(tmp_path, tmp_path / "bar.ttf", "--text=bbb", "--size", 10, "--mask")
    (row,) = mask[mask.any(axis=1)]
    assert row.tolist() == pytest.approx([255] * 12 + [0.75 * 255], abs=1)


TEXT = "Café 😀\n\nÜber\tall"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_a_file_gives_the_same_picture_however_it_was_saved(encoding, line_end, tmp_path):
    data = (TEXT + "\n").replace("\n", line_end).encode(encoding)
    (tmp_path / "text").write_bytes(data)
    expected = run("render", SAMPLE, "--text", TEXT, "-o", "-").stdout
    assert run("render", SAMPLE, "--text-file", tmp_path / "text", "-o", "-").stdout == expected
    assert run("render", SAMPLE, "-o", "-", input=data).stdout == expected


BAD_TEXTS = {
    "line 2 of the text has the byte 0xE9": "one\nCafé".encode("cp1252"),
    "UTF-32": "Café".encode("utf-32"),
    "control character U+001B": "日本".encode("iso2022_jp"),
    "broken UTF-16": "Café".encode("utf-16")[:-1],
    "the text is empty": b"\r\n",
    "FCV_MAX_TEXT_BYTES": b"a\n" * 600000,
}


@pytest.mark.parametrize("cause", BAD_TEXTS)
def test_a_bad_text_is_named(cause, tmp_path):
    (tmp_path / "text").write_bytes(BAD_TEXTS[cause])
    message = refusal("render", SAMPLE, "--text-file", "text", "-o", "-", cwd=tmp_path)
    assert message.startswith("fontcurve: text: ") and cause in message


@shaping
def test_a_pile_of_marks_is_refused():
    assert "FCV_MAX_COMBINING_MARKS" in refusal("render", SAMPLE, "-o", "-", input=("a" + "\u0301" * 300000).encode())


def test_the_text_is_never_overwritten(tmp_path):
    (tmp_path / "text").write_text("kept")
    assert "overwrite the text" in refusal("render", SAMPLE, "--text-file", "text", "-o", "text", cwd=tmp_path)


@pytest.mark.parametrize("subject", ["--char", "--text"])
@pytest.mark.parametrize("series, steps", [
    (["--sizes", "12,30.5,80"], [["--size", size] for size in (12, 30.5, 80)]),
    (["--axis", "wght", "--steps", 3], [["--variations", f"wght={weight}"] for weight in (300, 550, 800)]),
])
def test_each_step_is_the_picture_drawn_alone(subject, series, steps, tmp_path):
    image, report = render(tmp_path, VARIABLE, subject, "$", *series)
    assert len(report["glyphs"]) == len(steps)
    for glyph, options in zip(report["glyphs"], steps):
        alone, own = render(tmp_path, VARIABLE, subject, "$", *options)
        (twin,) = own["glyphs"]
        assert glyph["gid"] == twin["gid"] and np.abs(cut_out(image, glyph) - cut_out(alone, twin)).max() <= 1


def test_a_waterfall_has_sizes_of_its_own():
    advances = column(glyphs_of(SAMPLE, "a", "--waterfall"), "advance")
    assert len(advances) > 5 and advances == sorted(set(advances))


def test_an_unknown_axis_lists_those_there_are():
    assert "no axis 'wdth': the font has wght" in refusal("render", VARIABLE, "--text", "a", "--axis=wdth", "-o", "-")
