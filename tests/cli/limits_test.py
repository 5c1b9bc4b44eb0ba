"""Bombs are refused by the name of a limit, under a cap on memory and processor time."""

import copy
import struct

import pytest
from fontTools.ttLib import TTFont, newTable
from fontTools.ttLib.tables.DefaultTable import DefaultTable
from support import FONTS, capped, refusal


def composite(parts):
    flags = [0x22] * (len(parts) - 1) + [0x02]
    components = [struct.pack(">HHbb", flag, part, 1, 0) for flag, part in zip(flags, parts)]
    return struct.pack(">5h", -1, 0, 0, 0, 0) + b"".join(components)


def simple(points):
    """One contour of points that all lie at the origin, in two bytes for each 256."""
    runs = [min(256, points - done) for done in range(0, points, 256)]
    return struct.pack(">5hHH", 1, 0, 0, 0, 0, points - 1, 0) + b"".join(bytes([0x39, run - 1]) for run in runs)


def write_font(path, records):
    source, font = TTFont(FONTS / "edge" / "kern.ttf").reader, TTFont(recalcBBoxes=False)
    tables = {tag: bytearray(source[tag]) for tag in ("head", "hhea", "maxp", "OS/2", "name", "cmap")}
    tables["head"][50:52], tables["hhea"][34:36] = b"\0\1", b"\0\1"
    tables["maxp"][4:6] = struct.pack(">H", len(records))
    offsets = [0]
    for record in records:
        offsets.append(offsets[-1] + len(record))
    tables.update(glyf=b"".join(records), loca=struct.pack(f">{len(offsets)}L", *offsets),
                  hmtx=bytes(2 + 2 * len(records)), post=b"\0\3" + bytes(30))
    for tag, data in tables.items():
        font[tag] = DefaultTable(tag)
        font[tag].data = bytes(data)
    font.recalcTimestamp = False
    font.save(path)


BOMBS = {
    "FCV_MAX_COMPONENT_DEPTH": [composite([0])],
    "FCV_MAX_GLYPH_COMPONENTS": [composite([level + 1] * 50) for level in range(8)] + [simple(4)],
    "FCV_MAX_GLYPH_POINTS": [composite([1] * 40), simple(30000)],
}


@pytest.mark.parametrize("limit", BOMBS)
@pytest.mark.parametrize("command", [["convert", "-o", "out.otf"], ["render", "--gid", 0, "-o", "out.png"],
                                     ["compare", "bomb.ttf"]], ids=lambda command: command[0])
def test_a_glyph_bomb(limit, command, tmp_path):
    write_font(tmp_path / "bomb.ttf", BOMBS[limit])
    message = refusal(*command, "bomb.ttf", cwd=tmp_path, preexec_fn=capped)
    assert limit in message and "glyph 0 (.notdef)" in message


def test_many_glyphs_that_are_each_within_the_limits(tmp_path):
    write_font(tmp_path / "bomb.ttf", [simple(30000)] + [composite([0] * 4)] * 60000)
    assert "FCV_MAX_FONT_POINTS" in refusal("convert", "bomb.ttf", "-o", "out.otf", "--keep-going", "--jobs", 2,
                                            cwd=tmp_path, preexec_fn=capped)


def test_a_huge_file(tmp_path):
    with open(tmp_path / "huge.ttf", "wb") as sparse:
        sparse.truncate(3 << 30)
    assert "FCV_MAX_FILE_BYTES" in refusal("info", tmp_path / "huge.ttf", preexec_fn=capped)


def test_too_many_faces(tmp_path):
    (tmp_path / "many.ttc").write_bytes(b"ttcf\0\1\0\0" + struct.pack(">L", 5000) + bytes(20000))
    assert "FCV_MAX_FACES" in refusal("info", tmp_path / "many.ttc", preexec_fn=capped)


def test_too_many_axes(tmp_path):
    font = TTFont(FONTS / "Sample.ttf")
    font["fvar"] = newTable("fvar")
    font["fvar"].axes = [copy.copy(TTFont(FONTS / "SampleVariable.ttf")["fvar"].axes[0])] * 65
    font.save(tmp_path / "axes.ttf")
    assert "FCV_MAX_AXES" in refusal("info", tmp_path / "axes.ttf", preexec_fn=capped)
