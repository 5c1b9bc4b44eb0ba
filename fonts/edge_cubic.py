"""Edge cases with CFF outlines."""

from typing import Any

from fontTools.cffLib import FDArrayIndex, FDSelect, FontDict
from fontTools.ttLib import TTCollection, newTable

from assemble import reloaded
from edge_glyphs import BOX, LEAF, cff_builder, charstring, cubic, map_letters


def curves() -> Any:
    ripples = " ".join(["c2.4 9.3 7.3 9.3 10.4 0.4"] * 40)
    paths = {
        "inflection": "M858 -113 C739 -68 624 -31 533 0 L533 -200 Z",
        "zerohandle": "M0 0 C0 0 100 200 300 200 L0 200 Z",
        "cusp": "M0 0 C300 300 0 300 300 0 L150 -200 Z",
        "loop": "M100 0 C600 400 -100 400 400 0 L250 -200 Z",
        "collinear": "M0 0 C100 50 300 150 400 200 L0 300 Z",
        "smoothjoin": "M100 100 C109 101 117 106 123 115 C127 121 128 130 126 139 L90 130 Z",
        "slantedc": "M430 60 L420 130 C150 0 130 470 520 420 L540 490 C20 560 20 -120 430 60 Z",
        "drift": f"M60.25 0 V300.5 {ripples} V0 Z",
        "fractions": "M10.75 -10.25 L400.5 0.125 C480.25 200.75 300.5 450.25 20.375 400.625 Z",
        "elevated": "M0 0 C200 0 300 100 300 300 L0 300 Z",
        "abutting": "M100 0 H255 V700 H100 Z M255 0 H410 V500 H255 Z",
        "overlapping": "M250 0 H350 V700 H250 Z M50 300 H550 V400 H50 Z",
        "pixelborders": "M0 0 H500 V500 H0 Z M125 125 V375 H375 V125 Z",
    }
    return map_letters(cff_builder("Curves", {name: cubic(path) for name, path in paths.items()}))


def charstrings() -> Any:
    stairs = " ".join(["30 2 -2 40"] * 12)
    glyphs = {
        "A": cubic("M50 0 H550 L300 600 Z"),
        "acute": cubic("M250 550 H310 L400 680 H310 Z"),
        "Aacute": charstring("20 130 65 194 endchar"),
        "L": charstring("100 0 rmoveto -107 callgsubr -336 hlineto endchar"),
        "H": charstring(
            "0 80 540 80 hstemhm 100 80 240 80 hintmask #10110000 100 hmoveto 400 700 hlineto"
            " hintmask #01110000 -400 hlineto 80 -80 rmoveto 240 -540 -240 hlineto endchar"
        ),
        "F": charstring("100 0 rmoveto 60 70 8 70 70 70 60 hflex 500 -400 vlineto endchar"),
    }
    subroutines = [charstring(f"{stairs} rlineto return")]
    return cff_builder("Charstrings", glyphs, subroutines, BlueValues=[-10, 0, 700, 710], StdVW=80).font


def cid_keyed() -> Any:
    """Both glyphs show the same leaf: the second is stored twice as large, under a matrix half as large."""
    double = "M200 0 C700 0 1000 400 1000 1000 C500 1000 200 600 200 0 Z"
    builder = cff_builder("CID", {"cid00010": cubic(LEAF), "cid00200": cubic(double)})
    builder.font["hmtx"]["cid00200"] = builder.font["hmtx"]["cid00010"]
    font = reloaded(map_letters(builder))
    top = font["CFF "].cff[0]
    top.CharStrings["cid00200"].decompile()
    top.CharStrings["cid00200"].program.insert(0, 1200)  # its width, in its own units
    top.ROS, top.CIDCount = ("Adobe", "Identity", 0), 201
    top.FDArray, top.FDSelect = FDArrayIndex(), FDSelect(format=3)
    top.FDSelect.gidArray = [0, 0, 0, 1]
    for scale in 0.001, 0.0005:
        dictionary = FontDict()
        dictionary.setCFF2(False)
        dictionary.Private, dictionary.FontMatrix = top.Private, [scale, 0, 0, scale, 0, 0]
        top.FDArray.append(dictionary)
    del top.Private, top.rawDict["Private"]
    rename(top, "space", "cid00001")
    font.recalcBBoxes = False
    return font


def rename(top: Any, old: str, new: str) -> None:
    top.CharStrings.charStrings[new] = top.CharStrings.charStrings.pop(old)
    top.charset = [new if name == old else name for name in top.charset]


def vertical() -> Any:
    dome = "M100 0 H500 C500 800 100 500 100 0 Z"
    builder = cff_builder("Vertical", {"A": cubic(BOX), "B": cubic(LEAF), "C": cubic(dome)})
    origins = {"B": 760}
    glyphs = builder.font["CFF "].cff[0].CharStrings
    tops = {name: round((glyphs[name].calcBounds(None) or [0])[-1]) for name in glyphs.keys()}
    builder.setupVerticalMetrics({name: (1000, origins.get(name, 880) - top) for name, top in tops.items()})
    builder.setupVerticalHeader(ascent=500, descent=-500)
    table = builder.font["VORG"] = newTable("VORG")
    table.majorVersion, table.minorVersion, table.defaultVertOriginY, table.VOriginRecords = 1, 0, 880, origins
    return builder.font


def shared_outlines() -> Any:
    """Two faces with one CFF table. The second swaps the characters A and B."""
    collection = TTCollection()
    for family, letters in ("Edge Shared One", "AB"), ("Edge Shared Two", "BA"):
        builder = cff_builder("Shared", {"A": cubic(BOX), "B": cubic(LEAF)})
        builder.setupCharacterMap({0x20: "space", **dict(enumerate(letters, ord("A")))})
        for record in builder.font["name"].names:
            text = str(record).replace("Edge Shared", family)
            record.string = text.replace("EdgeShared", family.replace(" ", ""))
        collection.fonts.append(reloaded(builder.font))
    return collection
