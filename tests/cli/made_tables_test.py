"""A font that lacks a required table, or has a fault that browsers refuse, comes out whole."""

import pytest
from fontTools.ttLib import TTFont, newTable
from fontTools.ttLib.sfnt import SFNTWriter
from fontTools.ttLib.tables._c_m_a_p import CmapSubtable
from geometry import assert_sanitary
from support import FONTS, run_json


def converted(folder, changes, name="Sample.ttf", suffix=".ttf"):
    """Converts a sample font in which tables were replaced with other bytes, or removed with None."""
    reader = TTFont(FONTS / name).reader
    tables = {tag: data for tag, data in ({tag: reader[tag] for tag in reader.keys()} | changes).items()
              if data is not None}
    with open(folder / name, "wb") as file:
        writer = SFNTWriter(file, len(tables), reader.sfntVersion)
        for tag, data in tables.items():
            writer[tag] = data
        writer.close()
    output = folder / f"out{suffix}"
    warnings = run_json("convert", folder / name, "-o", output)["warnings"]
    assert_sanitary(output)
    return TTFont(output), " ".join(warnings)


@pytest.fixture(scope="module")
def sample():
    return TTFont(FONTS / "Sample.ttf")


@pytest.mark.parametrize("suffix", [".ttf", ".otf"])
@pytest.mark.parametrize("tag", ["cmap", "name", "OS/2", "post"])
def test_a_missing_table_is_made_up(tag, suffix, sample, tmp_path):
    font, warnings = converted(tmp_path, {tag: None}, suffix=suffix)
    assert f"made up the {tag} table" in warnings and warnings.count("made up") == 1
    assert font.getBestCmap()[ord("A")] == font.getGlyphName(sample.getGlyphID("A"))
    assert font["name"].getDebugName(2) == "Regular" and font["OS/2"].usWeightClass == 400
    assert font["OS/2"].sCapHeight == sample["OS/2"].sCapHeight


def test_a_cff_without_its_metric_tables(tmp_path):
    font, _ = converted(tmp_path, dict.fromkeys(["head", "hhea", "hmtx", "maxp"]), "Sample.otf", ".otf")
    whole = TTFont(FONTS / "Sample.otf")
    assert [font["hmtx"][name][0] for name in whole.getGlyphOrder()] == \
        [whole["hmtx"][name][0] for name in whole.getGlyphOrder()]


def test_a_macintosh_cmap_gains_a_unicode_one(sample, tmp_path):
    cmap, subtable = newTable("cmap"), CmapSubtable.newSubtable(6)
    subtable.platformID, subtable.platEncID, subtable.language, subtable.cmap = 1, 0, 0, {65: "A", 0xE7: "Aacute"}
    cmap.tableVersion, cmap.tables = 0, [subtable]
    font, _ = converted(tmp_path, {"cmap": cmap.compile(sample)})
    assert font["cmap"].getcmap(1, 0).cmap == subtable.cmap
    assert {65: "A", 0xC1: "Aacute"}.items() <= font["cmap"].getcmap(3, 1).cmap.items()


def test_small_faults_are_repaired(sample, tmp_path):
    head, os2, hmtx = (sample.reader[tag] for tag in ("head", "OS/2", "hmtx"))
    faults = {"head": head[:12] + bytes(4) + head[16:], "OS/2": b"\0\x09" + os2[2:], "hmtx": hmtx[:-2], "prep": b""}
    font, warnings = converted(tmp_path, faults)
    assert all(words in warnings for words in ("magic number", "version of the OS/2", "hmtx", "prep"))
    assert font.reader["head"][12:] == head[12:] and font.reader["hmtx"] == hmtx[:-2] + bytes(2)


def test_a_sound_font_is_left_alone(tmp_path):
    assert converted(tmp_path, {})[1] == ""
