"""Changing a font's container loses nothing, and other programs read the result."""

import io
import random
import struct
import subprocess
import zlib

import pytest
from fontTools.ttLib import TTCollection, TTFont, newTable
from fontTools.ttLib.sfnt import WOFFFlavorData, calcChecksum
from fontTools.ttLib.tables._g_l_y_f import GlyphCoordinates
from fontTools.ttLib.woff2 import WOFF2FlavorData
from geometry import assert_sanitary
from support import FONTS, built_with, capped, refusal, run, run_json

EDGE = FONTS / "edge"
needs_brotli = pytest.mark.skipif(not built_with("brotli"), reason="built without Brotli")
WEB_FORMATS = ["woff", pytest.param("woff2", marks=needs_brotli)]
SOURCES = [FONTS / "Sample.otf", FONTS / "Sample.ttf", EDGE / "hinted.ttf", EDGE / "components.ttf"]
OVERLAP = 0x40


def convert(source, output):
    run("convert", source, "-o", output)
    return output


def content(path):
    """All that a change of container must keep."""
    font = TTFont(path)
    tables = {tag: font.reader[tag] for tag in font.reader.keys() if tag not in ("glyf", "loca", "DSIG")}
    head = tables["head"]
    tables["head"] = head[:8], font["head"].flags & ~0x800, head[18:50]
    if "glyf" in font:
        tables["glyf"] = [font["glyf"][name].compile(font["glyf"], recalcBBoxes=False) for name in font.getGlyphOrder()]
    return tables


def reference_tool(name, path, suffix):
    subprocess.run([name, path], check=True, capture_output=True)
    return path.with_suffix(suffix)


@pytest.mark.parametrize("source", SOURCES, ids=lambda path: path.name)
@pytest.mark.parametrize("kind", WEB_FORMATS)
def test_there_and_back(source, kind, tmp_path):
    packed = convert(source, tmp_path / f"web.{kind}")
    assert_sanitary(packed)
    back = convert(packed, tmp_path / f"back{source.suffix}")
    assert content(source) == content(packed) == content(back)
    assert calcChecksum(back.read_bytes()) == 0xB1B0AFBA
    reader = TTFont(back, checkChecksums=2).reader
    assert all(reader[tag] for tag in reader.keys()) and reader.sfntVersion == TTFont(source).sfntVersion


@needs_brotli
@pytest.mark.parametrize("source", SOURCES, ids=lambda path: path.name)
def test_woff2_against_the_reference_tools(source, tmp_path):
    ours = convert(source, tmp_path / "ours.woff2")
    assert content(reference_tool("woff2_decompress", ours, ".ttf")) == content(source)
    (tmp_path / "theirs.ttf").write_bytes(source.read_bytes())
    theirs = reference_tool("woff2_compress", tmp_path / "theirs.ttf", ".woff2")
    assert ours.stat().st_size <= 1.01 * theirs.stat().st_size
    assert content(convert(theirs, tmp_path / f"back{source.suffix}")) == content(source)


@needs_brotli
def test_woff2_keeps_overlap_flags_in_its_transform(tmp_path):
    source = EDGE / "contours.ttf"
    assert TTFont(source)["glyf"]["overlapping"].flags[0] & OVERLAP
    packed = convert(source, tmp_path / "web.woff2")
    assert_sanitary(packed)
    reader = TTFont(packed).reader
    stream = reader.tables["glyf"].loadData(reader.transformBuffer)
    assert reader.tables["glyf"].transformed and stream[:4] == b"\0\0\0\1"
    assert stream[36 + sum(struct.unpack_from(">7I", stream, 8))] == 0x80 >> TTFont(source).getGlyphID("overlapping")
    assert content(convert(packed, tmp_path / "back.ttf")) == content(source)


@needs_brotli
def test_woff2_holds_every_size_of_step_and_a_false_bounding_box(tmp_path):
    sizes = [0, 1, 16, 17, 64, 65, 255, 256, 257, 768, 769, 1279, 1280, 4095, 4096, 20000]
    points = [point for x in sizes for y in sizes for point in ((x, y), (0, 0), (-x, y), (0, 0))]
    font = TTFont(EDGE / "kern.ttf", recalcBBoxes=False)
    glyph = font["glyf"][".notdef"]
    glyph.coordinates = GlyphCoordinates(points)
    glyph.flags = bytearray(random.Random(1).choices([0, 1], k=len(points)))
    glyph.numberOfContours, glyph.endPtsOfContours = 2, [252, len(points) - 1]
    font.save(tmp_path / "in.ttf")
    packed = convert(tmp_path / "in.ttf", tmp_path / "web.woff2")
    assert TTFont(packed).reader.tables["glyf"].transformed
    assert content(tmp_path / "in.ttf") == content(packed) == content(convert(packed, tmp_path / "back.ttf"))


@needs_brotli
def test_a_font_that_shrinks_a_hundredfold_is_not_taken_for_a_bomb(tmp_path):
    font = TTFont(EDGE / "kern.ttf")
    font["zero"] = newTable("zero")
    font["zero"].data = bytes(300000)
    font.save(tmp_path / "in.ttf")
    packed = convert(tmp_path / "in.ttf", tmp_path / "web.woff2")
    unpacked = reference_tool("woff2_decompress", packed, ".ttf")
    assert content(unpacked) == content(packed) == content(tmp_path / "in.ttf")


@needs_brotli
def test_a_transformed_hmtx_is_read(tmp_path):
    font = TTFont(FONTS / "Sample.ttf", recalcTimestamp=False)
    font.flavor, font.flavorData = "woff2", WOFF2FlavorData(transformedTables=["glyf", "loca", "hmtx"])
    font.save(tmp_path / "in.woff2")
    assert TTFont(tmp_path / "in.woff2").reader.tables["hmtx"].transformed
    assert content(convert(tmp_path / "in.woff2", tmp_path / "out.ttf")) == content(FONTS / "Sample.ttf")


@pytest.mark.parametrize("kind", WEB_FORMATS)
def test_metadata_and_private_data_are_kept_or_reported(kind, tmp_path):
    font = TTFont(EDGE / "kern.ttf")
    font.flavor, font.flavorData = "woff", WOFFFlavorData()
    extras = {"metaData": b'<?xml version="1.0"?><metadata version="1.0"/>', "privData": b"\0odd\xff",
              "majorVersion": 3, "minorVersion": 14}
    vars(font.flavorData).update(extras, privData=None)
    font.save(tmp_path / "in.woff")
    # fontTools 4.38 fails to write private data in a WOFF.
    data = bytearray((tmp_path / "in.woff").read_bytes())
    data += bytes(-len(data) % 4)
    struct.pack_into(">II", data, 36, len(data), len(extras["privData"]))
    data += extras["privData"]
    struct.pack_into(">I", data, 8, len(data))
    (tmp_path / "in.woff").write_bytes(data)
    packed = convert(tmp_path / "in.woff", tmp_path / f"out.{kind}")
    assert_sanitary(packed)
    for path in packed, convert(packed, tmp_path / "again.woff"):
        assert extras.items() <= vars(TTFont(path).flavorData).items()
    assert "metadata" in run_json("convert", packed, "-o", tmp_path / "out.ttf")["warnings"][0]


def test_a_collection_stores_equal_tables_once(tmp_path):
    other = TTFont(FONTS / "Sample.ttf")
    other["head"].fontRevision = 7
    other.save(tmp_path / "other.ttf")
    sources = [FONTS / "Sample.ttf", EDGE / "kern.ttf", tmp_path / "other.ttf"]
    run("convert", *sources, "-o", tmp_path / "all.ttc")
    assert_sanitary(tmp_path / "all.ttc")
    faces = TTCollection(tmp_path / "all.ttc", checkChecksums=2).fonts
    first, second, third = ({tag: entry.offset for tag, entry in face.reader.tables.items()} for face in faces)
    assert [tag for tag in first if first[tag] != third[tag]] == ["head"] and first["glyf"] != second["glyf"]
    for index, source in enumerate(sources):
        run("convert", tmp_path / "all.ttc", "--face", index, "-o", tmp_path / "one.ttf")
        assert content(tmp_path / "one.ttf") == content(source)


@needs_brotli
def test_a_woff2_collection_is_read(tmp_path):
    sources = [EDGE / "kern.ttf", EDGE / "components.ttf", EDGE / "kern.ttf"]
    collection = TTCollection()
    collection.fonts = [TTFont(source, recalcTimestamp=False) for source in sources]
    collection.save(tmp_path / "all.ttc")
    packed = reference_tool("woff2_compress", tmp_path / "all.ttc", ".woff2")
    for index, source in enumerate(sources):
        run("convert", packed, "--face", index, "-o", tmp_path / "one.ttf")
        assert content(tmp_path / "one.ttf") == content(source)


def test_each_face_of_a_dfont_is_read():
    for index, name in enumerate(["kern.ttf", "contours.ttf"]):
        written = run("convert", EDGE / "suitcase.dfont", "--face", index, "-o", "-", "--to", "ttf").stdout
        assert content(io.BytesIO(written)) == content(EDGE / name)


@pytest.mark.parametrize("kind", WEB_FORMATS)
def test_a_file_that_is_cut_off_or_damaged(kind, tmp_path):
    data = convert(EDGE / "kern.ttf", tmp_path / f"web.{kind}").read_bytes()
    for size in 20, 60, len(data) - 8:
        assert "cut off" in refusal("info", "-", input=data[:size])
    assert "damaged" in refusal("info", "-", input=data[:-200] + b"\xff" * 200)


def woff_bomb(stated_size):
    packed = zlib.compress(bytes(1 << 22))
    header = struct.pack(">4sIIHHI24x", b"wOFF", 0x10000, 64 + len(packed), 1, 0, 100)
    return header + struct.pack(">4s4I", b"glyf", 64, len(packed), stated_size, 0) + packed


def test_compression_bombs():
    assert "FCV_MAX_DECOMPRESSED_BYTES" in refusal("info", "-", input=woff_bomb(1 << 31), preexec_fn=capped)
    assert "not of its stated size" in refusal("info", "-", input=woff_bomb(5000), preexec_fn=capped)
    woff2 = struct.pack(">4sIIHHII24x", b"wOF2", 0x10000, 56, 1, 0, 100, 2) + b"\x00\x88\x80\x80\x80\x00" + b"\0\0"
    assert "FCV_MAX_DECOMPRESSED_BYTES" in refusal("info", "-", input=woff2, preexec_fn=capped)


@pytest.mark.skipif(built_with("brotli"), reason="built with Brotli")
def test_a_build_without_brotli_says_so(tmp_path):
    assert "Brotli" in refusal("convert", EDGE / "kern.ttf", "-o", tmp_path / "out.woff2")
