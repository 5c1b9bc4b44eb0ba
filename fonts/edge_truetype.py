"""Edge cases with TrueType outlines, or with none."""

import array
import struct
from typing import Any

from fontTools.feaLib.builder import addOpenTypeFeaturesFromString
from fontTools.ttLib import newTable
from fontTools.ttLib.tables._g_l_y_f import SCALED_COMPONENT_OFFSET, USE_MY_METRICS, flagOverlapSimple
from fontTools.ttLib.tables._k_e_r_n import KernTable_format_0
from fontTools.ttLib.tables.DefaultTable import DefaultTable

from assemble import reloaded
from edge_glyphs import ADVANCE, SAIL, SQUARE, TICK
from edge_glyphs import component, composite, map_letters, program, simple, truetype_builder


def add_raw_table(font: Any, tag: str, data: bytes) -> None:
    font[tag] = DefaultTable(tag)
    font[tag].data = data


def contours() -> Any:
    glyphs = {
        "offcurve": simple("~50,0 ~50,501 ~551,501 ~551,0", "~150,100 ~450,100 ~450,400 ~150,400"),
        "offstart": simple("~100,500 500,500 500,0 100,0"),
        "lonepoint": simple(SQUARE, "300,600"),
        "overlapping": simple("250,0 250,700 350,700 350,0", "50,300 50,400 550,400 550,300"),
        "abutting": simple("100,0 100,700 255,700 255,0", "255,0 255,500 410,500 410,0"),
        "bulge": simple("300,0 ~-100,250 300,500"),
    }
    glyphs["overlapping"].flags[0] |= flagOverlapSimple
    return map_letters(truetype_builder("Contours", glyphs))


def components() -> Any:
    half = [[0.5, 0], [0, 0.5]]
    glyphs = {
        "sail": simple(SAIL),
        "tick": simple(TICK),
        "shifted": simple(SAIL),
        "ofshifted": composite(component("shifted"), component("tick", x=200, y=640)),
        "matched": composite(component("sail"), component("tick", firstPt=1, secondPt=3)),
        "scaled": composite(component("sail", x=201, y=101, transform=half)),
        "scaledoffset": composite(component("sail", SCALED_COMPONENT_OFFSET, x=200, y=100, transform=half)),
        "mirrored": composite(component("sail"), component("sail", x=640, transform=[[-1, 0], [0, 1]])),
        "rotated": composite(component("sail", x=250, transform=[[0.8125, 0.5], [-0.5, 0.8125]])),
        "nested": composite(component("scaled", USE_MY_METRICS), component("rotated", y=300, transform=half)),
    }
    builder = truetype_builder("Components", glyphs)
    builder.font["hmtx"]["shifted"] = ADVANCE, 40
    return map_letters(builder)


def hinted() -> Any:
    glyph = simple(SAIL)
    glyph.program = program("SVTCA[0] PUSHB[ ] 1 0 0 CALL[ ] IUP[0]")
    font = truetype_builder("Hinted", {"A": glyph}).font
    for tag in "cvt ", "fpgm", "prep", "gasp":
        font[tag] = newTable(tag)
    font["cvt "].values = array.array("h", [600])
    font["fpgm"].program = program("PUSHB[ ] 0 FDEF[ ] MIAP[1] ENDF[ ]")
    font["prep"].program = program("PUSHW[ ] 511 SCANCTRL[ ]")
    font["gasp"].gaspRange = {0xFFFF: 15}
    vars(font["maxp"]).update(maxFunctionDefs=1, maxStackElements=4, maxSizeOfInstructions=16)
    add_raw_table(font, "DSIG", struct.pack(">IHH", 1, 0, 0))
    return font


def bad_names() -> Any:
    builder = truetype_builder("Names", {name: simple(SAIL) for name in ("a", "twin", "spaced", "digit", "long")})
    font = map_letters(builder)
    font["post"].mapping = {"twin": "a", "spaced": "a (b)/\xe9", "digit": "1st", "long": "n" * 100}
    for name_id, text in (1, "Edge Caf\xe9"), (4, "Edge Caf\xe9 Regular"), (6, "Edge Caf\xe9 (Regular)"):
        font["name"].setName(text, name_id, 3, 1, 0x409)
    return font


def many_glyphs() -> Any:
    glyphs = {"A": simple(SAIL), **{f"empty{i}": simple() for i in range(65531)}, "Z": simple(SQUARE)}
    font = truetype_builder("Many Glyphs", glyphs).font
    font["post"].formatType = 3
    font.flavor = "woff"
    return font


def point_references() -> Any:
    """Both ligatures have their caret at point 3, so the two share one CaretValue table."""
    glyphs = {"A": simple(SAIL), "B": simple(SQUARE), "acutecomb": simple(TICK), "gravecomb": simple(TICK)}
    font = truetype_builder("Points", {**glyphs, "A_B": simple(SAIL), "B_A": simple(SQUARE)}).font
    features = """
        markClass [acutecomb gravecomb] <anchor 0 0 contourpoint 0> @top;
        feature liga { lookupflag IgnoreMarks; sub A B by A_B; sub B A by B_A; } liga;
        feature curs { pos cursive B <anchor 100 0 contourpoint 0> <anchor 500 400 contourpoint 2>; } curs;
        lookup far useExtension { pos base A <anchor 100 600 contourpoint 1> mark @top; } far;
        feature mark {
            lookup far;
            pos ligature A_B <anchor 380 560 contourpoint 2> mark @top ligComponent <anchor 480 10> mark @top;
        } mark;
        feature mkmk { pos mark acutecomb <anchor 140 140 contourpoint 2> mark @top; } mkmk;
        table GDEF {
            GlyphClassDef [A B], [A_B B_A], @top, ;
            Attach A 1 4;
            LigatureCaretByIndex [A_B B_A] 3;
        } GDEF;
        table BASE {
            HorizAxis.BaseTagList hang romn;
            HorizAxis.BaseScriptList latn romn 600 0;
        } BASE;
    """
    addOpenTypeFeaturesFromString(font, features)
    script = font["BASE"].table.HorizAxis.BaseScriptList.BaseScriptRecord[0].BaseScript
    vars(script.BaseValues.BaseCoord[0]).update(Format=2, ReferenceGlyph="A", BaseCoordPoint=1)
    return font


def vertical() -> Any:
    builder = truetype_builder("Vertical", {"A": simple(SAIL), "B": simple("100,0 ~300,900 500,0")})
    glyphs = builder.font["glyf"].glyphs
    builder.setupVerticalMetrics({name: (1000, 880 - glyph.yMax) for name, glyph in glyphs.items()})
    builder.setupVerticalHeader(ascent=500, descent=-500)
    return builder.font


def color() -> Any:
    builder = truetype_builder("Color", {"A": simple(SAIL), "A.back": simple(SQUARE), "A.front": simple(SAIL)})
    builder.setupCPAL([[(0.9, 0.3, 0.2, 1), (0.1, 0.3, 0.8, 1)]])
    builder.setupCOLR({"A": [("A.back", 0), ("A.front", 1)]}, version=0)
    return builder.font


def kern_table() -> Any:
    font = truetype_builder("Kern", {"A": simple("50,0 300,700 550,0"), "V": simple("300,0 50,700 550,700")}).font
    pairs = KernTable_format_0()
    pairs.coverage, pairs.kernTable = 1, {("A", "V"): -150, ("V", "A"): -140}
    font["kern"] = newTable("kern")
    font["kern"].version, font["kern"].kernTables = 0, [pairs]
    return font


def bitmap_only() -> Any:
    """One strike of 8 pixels per em, which holds the glyph A."""
    font = reloaded(truetype_builder("Bitmap", {"A": simple()}).font)
    font.recalcBBoxes = False
    del font["glyf"], font["loca"]
    image = struct.pack(">BBbbB", 5, 4, 0, 5, 5) + bytes([0x60, 0x90, 0xF0, 0x90, 0x90])
    index = struct.pack(">HHI", 2, 2, 8) + struct.pack(">HHIII", 1, 1, 4, 0, len(image))
    line = struct.pack(">bbB9x", 6, -2, 5)
    strike = struct.pack(">4I", 56, len(index), 1, 0) + line + line + struct.pack(">HH4B", 2, 2, 8, 8, 1, 1)
    add_raw_table(font, "EBLC", struct.pack(">II", 0x20000, 1) + strike + index)
    add_raw_table(font, "EBDT", struct.pack(">I", 0x20000) + image)
    return font
