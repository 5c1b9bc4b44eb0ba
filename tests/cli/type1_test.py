"""Type 1 and bare CFF fonts, with their AFM, become whole OpenType fonts."""

import sys

import pytest
from fontTools import t1Lib
from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.ttLib import TTFont
from geometry import assert_sanitary, shaped
from support import FONTS, refusal, run, run_json, system_font

sys.path.insert(0, str(FONTS))
import make_type1 as type1  # noqa: E402

EDGE = FONTS / "edge"
BOX = "50 500 hsbw 0 hmoveto 6 callsubr endchar"


def convert(source, output, *options):
    report = run_json("convert", source, "-o", output, *options)
    assert_sanitary(output)
    return TTFont(output), report["warnings"]


def made(folder, **parts):
    (folder / "made.pfb").write_bytes(type1.pfb(*type1.parts(**parts)))
    return folder / "made.pfb"


def points(glyphs, name):
    pen = DecomposingRecordingPen(glyphs)
    glyphs[name].draw(pen)
    return [(round(x, 4), round(y, 4)) for _, arguments in pen.value for x, y in arguments]


def program(font, name):
    charstring = font["CFF "].cff[0].CharStrings[name]
    charstring.decompile()
    return charstring.program


def kerning(font):
    subtables = [getattr(table, "ExtSubTable", table) for table in font["GPOS"].table.LookupList.Lookup[0].SubTable]
    return {(left, pair.SecondGlyph): pair.Value1.XAdvance for table in subtables
            for left, pairs in zip(table.Coverage.glyphs, table.PairSet)
            for pair in pairs.PairValueRecord}


@pytest.fixture(scope="module")
def otf(tmp_path_factory):
    return convert(EDGE / "type1.pfb", tmp_path_factory.mktemp("type1") / "out.otf")[0]


def test_cubics_and_advances_are_exact(otf):
    source, written = t1Lib.T1Font(str(EDGE / "type1.pfa")).getGlyphSet(), otf.getGlyphSet()
    assert otf.getGlyphOrder()[0] == ".notdef" and set(otf.getGlyphOrder()) == set(source)
    for name in set(source) - {"x"}:  # fontTools ignores sbw
        assert points(written, name) == points(source, name), name
        assert written[name].width == source[name].width
    assert points(written, "D")[:2] == [(50.5, 0.25), (150.501, 0.25)]
    assert points(written, "x")[0] == (10, 0) and written["x"].width == 450
    assert points(written, "Aacute")[:4] == [(20, 0), (580, 0), (300, 700), (250, 740)]


def test_hints_and_zones_are_kept(otf):
    private = otf["CFF "].cff[0].Private
    assert (private.BlueValues, private.OtherBlues) == ([-12, 0, 500, 512, 700, 712], [-212, -200])
    assert (private.StdHW, private.StdVW, private.StemSnapV) == (80.5, 100, [80, 100])
    assert (private.BlueScale, private.ForceBold) == (0.0375, 1)
    replaced = program(otf, "H")
    stems = [word for word in replaced[:replaced.index("hintmask")] if word != "vstemhm"]
    assert stems[-11:] == [0, 80, -80, 90, 610, -20, "hstemhm", 60, 100, -80, 100]
    assert [word for word in replaced if isinstance(word, bytes)] == [bytes([0b10110000]), bytes([0b01001000])]
    assert "cntrmask" in program(otf, "m")
    assert any("flex" in str(word) for word in program(otf, "F"))


def test_the_font_is_described(otf):
    names = {record.nameID: str(record) for record in otf["name"].names}
    assert names == {0: "Copyright © the fontcurve project (original work)", 1: "Edge Case Narrow", 2: "Bold Italic",
                     3: f"1.005;{type1.NAME}", 4: "Edge Case Narrow Bold Oblique", 5: "Version 1.005", 6: type1.NAME,
                     16: "Edge Case", 17: "Narrow Bold Oblique"}
    os2, hhea, post = otf["OS/2"], otf["hhea"], otf["post"]
    assert (os2.usWeightClass, os2.usWidthClass, os2.fsSelection & 0x61, otf["head"].macStyle) == (700, 3, 0x21, 3)
    assert (os2.fsType, os2.sxHeight, os2.sCapHeight, os2.usWinAscent) == (8, 400, 700, otf["head"].yMax)
    assert hhea.ascent - hhea.descent + hhea.lineGap == 1200
    assert os2.sTypoAscender - os2.sTypoDescender + os2.sTypoLineGap == 1200
    assert (post.italicAngle, post.underlinePosition, post.underlineThickness) == (-11.5, -100, 40)
    assert otf.getBestCmap()[0xC1] == "Aacute" and os2.getUnicodeRanges() == {0, 1}


@pytest.mark.parametrize("name, family, full, weight, expected", [
    ("Tide-Roman", "Tide", "Tide Roman", "Medium", ("Tide", "Regular", 400)),
    ("Tide-BdIta", "Tide", "Tide Bold Italic", "Bold", ("Tide", "Bold Italic", 700)),
    ("Tide-SemiBoldIt", "", "", "", ("Tide Semi Bold", "Italic", 600)),
    ("TideSans-Medium", "Tide Sans", "TideSans-Medium", "Medium", ("Tide Sans Medium", "Regular", 500)),
    ("TDBX10", "Tide", "TDBX10", "Bold", ("TDBX10", "Bold", 700)),
])
def test_style_linking(name, family, full, weight, expected, tmp_path):
    info = {"FamilyName": f"({family})", "FullName": f"({full})", "Weight": f"({weight})"}
    font, _ = convert(made(tmp_path, name=name, info=info), tmp_path / "out.ttf")
    assert (font["name"].getDebugName(1), font["name"].getDebugName(2), font["OS/2"].usWeightClass) == expected


def test_characters_follow_from_glyph_names(tmp_path):
    expected = {0x3B1: "alpha", 0x2701: "a1", 0x416: "uni0416", 0x1F600: "u1F600", 0x62: "b", 0xF041: "squiggle"}
    glyphs = dict.fromkeys(["b.alt", "f_j", *expected.values()], BOX)
    font, _ = convert(made(tmp_path, glyphs=glyphs, encoding={0x41: "squiggle", 0x61: "alpha"}), tmp_path / "out.otf")
    assert font.getBestCmap() == expected


def test_every_spelling_of_a_font_gives_the_same_bytes():
    clear, encrypted, closing = type1.parts()
    pfa = type1.pfa(clear, encrypted, closing)
    spellings = [pfa, pfa.replace(b"\n", b"\r\n"), type1.pfb(clear, encrypted, closing), clear + encrypted + closing]
    resources = [b"\1\0" + clear, b"\2\0" + encrypted[:500], b"\2\0" + encrypted[500:], b"\1\0" + closing, b"\5\0"]
    spellings.append(type1.resource_fork(b"POST", resources))
    assert len({run("convert", "-", "-o", "-", "--to", "otf", input=data).stdout for data in spellings}) == 1


def test_another_em_scales_the_kerning(tmp_path):
    font, _ = convert(made(tmp_path, scale=0.0005), tmp_path / "out.otf", "--afm", EDGE / "type1.afm")
    assert font["head"].unitsPerEm == 2000 and font["hmtx"]["A"] == (600, 20) and kerning(font)["A", "V"] == -160


def test_multiple_masters_are_blended_at_their_default(tmp_path):
    glyphs = {"A": "10 500 40 100 4 15 callothersubr pop pop hsbw 0 hmoveto 6 callsubr endchar"}
    font, warnings = convert(made(tmp_path, glyphs=glyphs, info={"WeightVector": "[0.75 0.25]"}), tmp_path / "out.otf")
    assert font["hmtx"]["A"] == (525, 20) and any("multiple-master" in line for line in warnings)


@pytest.mark.parametrize("source", ["0 500 hsbw 99 callsubr endchar", "0 500 hsbw 7 callsubr endchar",
                                    "0 500 hsbw 8 callsubr endchar", "0 500 hsbw 1 0 div hlineto endchar",
                                    "0 500 hsbw 0 0 0 66 66 seac", "0 500 hsbw rlineto endchar"])
def test_a_damaged_glyph_fails_by_name(source, tmp_path):
    bomb = [f"{index + 1} callsubr " * 50 + "return" for index in range(8, 18)] + ["return"]
    font = made(tmp_path, glyphs={"A": BOX, "B": source}, subroutines=[*type1.SUBROUTINES, "7 callsubr return", *bomb])
    assert "(B)" in refusal("convert", font, "-o", tmp_path / "out.otf")
    assert run_json("inspect", font, "--char", "A")["advance"] == 500


def test_a_cid_keyed_font(tmp_path):
    font, warnings = convert(EDGE / "type1_cid.ps", tmp_path / "out.otf")
    assert font.getGlyphOrder() == [".notdef", "cid00001", "cid00004"] and font["hmtx"]["cid00004"] == (600, 20)
    assert points(font.getGlyphSet(), "cid00004") == [(20, 0), (170, 0), (170, 200), (20, 200)]
    assert font["CFF "].cff[0].FDArray[0].Private.StdVW == 100 and font["OS/2"].usWeightClass == 300
    assert any("no text will reach them" in line for line in warnings)


def test_a_cid_keyed_font_in_hexadecimal():
    binary = type1.cid_keyed()
    text, data = binary.split(b"StartData ")
    hexadecimal = text.replace(b"(Binary)", b"(Hex)") + b"StartData " + data.hex("\n", 32).encode() + b">"
    first, second = (run("convert", "-", "-o", "-", "--to", "otf", input=font).stdout for font in (binary, hexadecimal))
    assert first == second


def test_subroutines_with_sparse_numbers(tmp_path):
    clear, _, closing = type1.parts()
    private = type1.private_text({"A": BOX.replace("6 callsubr", "9000 callsubr")}, type1.SUBROUTINES)
    private = private.replace(b"/Subrs 7", b"/Subrs 9001").replace(b"dup 6 ", b"dup 9000 ")
    (tmp_path / "in.pfb").write_bytes(type1.pfb(clear, type1.encrypt(private, type1.EEXEC_KEY), closing))
    font, _ = convert(tmp_path / "in.pfb", tmp_path / "out.otf")
    assert points(font.getGlyphSet(), "A") == [(50, 0), (350, 0), (350, 400), (50, 400)]


def test_a_bare_cff(tmp_path):
    font, _ = convert(EDGE / "bare.cff", tmp_path / "out.otf")
    twin = TTFont(EDGE / "charstrings.otf")
    assert twin.getBestCmap().items() <= font.getBestCmap().items()
    for name in twin.getGlyphOrder():
        assert font["hmtx"][name][0] == twin["hmtx"][name][0]
        assert set(points(font.getGlyphSet(), name)) == set(points(twin.getGlyphSet(), name))


def test_the_afm_beside_the_font_kerns_text(otf):
    assert kerning(otf) == type1.KERNING
    assert b"+520|" in shaped(otf.reader.file.name, "AV")


@pytest.mark.parametrize("encoding, line_end", [("latin-1", "\r"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n"),
                                                ("utf-16-be", " \n\n")])
def test_an_afm_reads_the_same_however_it_was_saved(encoding, line_end, otf, tmp_path):
    text = type1.afm(type1.KERNING).replace("Kerning only", "© Müller").replace("KPX H x 12", "KPH <48> <78>\t12.2 0")
    (tmp_path / "other.afm").write_bytes(text.replace("\n", line_end).encode(encoding))
    font, _ = convert(EDGE / "type1.pfb", tmp_path / "out.otf", "--afm", tmp_path / "other.afm")
    assert font.reader["GPOS"] == otf.reader["GPOS"]


@pytest.mark.parametrize("old, new, cause", [("StartFontMetrics", "Start", "no StartFontMetrics"),
                                             ("EndFontMetrics", "", "cut off"), ("-75", "-7,5", "line 9")])
def test_a_bad_afm_is_refused(old, new, cause, tmp_path):
    (tmp_path / "bad.afm").write_text(type1.afm(type1.KERNING).replace(old, new))
    assert cause in refusal("convert", EDGE / "type1.pfb", "-o", tmp_path / "out.otf", "--afm", tmp_path / "bad.afm")


def test_an_afm_of_another_font_is_reported(tmp_path):
    (tmp_path / "other.afm").write_text(type1.afm({("A", "V"): -9, ("A", "W"): -5}, "Other"))
    font, warnings = convert(EDGE / "type1.pfb", tmp_path / "out.otf", "--afm", tmp_path / "other.afm")
    assert kerning(font) == {("A", "V"): -9} and "is for Other" in warnings[0] and "dropped 1 of" in warnings[1]


def test_kerning_past_64_kilobytes(tmp_path):
    names = [f"uni{0x4E00 + index:04X}" for index in range(135)]
    pairs = {(left, right): -1 - (7 * i + j) % 90 for i, left in enumerate(names) for j, right in enumerate(names)}
    (tmp_path / "made.afm").write_text(type1.afm(pairs))
    font, _ = convert(made(tmp_path, glyphs=dict.fromkeys(names, BOX)), tmp_path / "out.ttf")
    assert len(font.reader["GPOS"]) > 65536 and kerning(font) == pairs
    assert b"+%d|" % (500 + pairs[names[-1], names[0]]) in shaped(tmp_path / "out.ttf", chr(0x4E00 + 134) + "\u4E00")


def test_a_real_font_matches_its_opentype_twin(tmp_path):
    source, twin = system_font("C059-Roman.pfb"), system_font("C059-Roman.otf")
    font, _ = convert(source, tmp_path / "out.otf", "--afm", system_font("C059-Roman.afm"))
    for path in source, tmp_path / "out.otf":
        report = run_json("compare", path, twin)
        assert (report["glyphs_compared"], report["max_deviation"]) == (len(font.getGlyphOrder()), 0)
    assert font.getBestCmap() == TTFont(twin).getBestCmap() and kerning(font)["A", "C"] == -34
