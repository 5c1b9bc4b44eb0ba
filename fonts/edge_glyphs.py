"""Short ways to write the glyphs of the edge-case fonts."""

from collections.abc import Mapping, Sequence
from typing import Any

from fontTools.misc.psCharStrings import T2CharString
from fontTools.misc.roundTools import otRound
from fontTools.pens.t2CharStringPen import T2CharStringPen
from fontTools.svgLib.path import parse_path
from fontTools.ttLib.tables._g_l_y_f import Glyph, GlyphComponent, GlyphCoordinates
from fontTools.ttLib.tables.ttProgram import Program

from assemble import finish_font, postscript_name, start_font

ADVANCE = 600

# For cubic(), as SVG paths
BOX = "M100 0 H500 V700 H100 Z"
LEAF = "M100 0 C350 0 500 200 500 500 C250 500 100 300 100 0 Z"

# For simple(), as lists of points
SQUARE = "100,0 100,400 500,400 500,0"
SAIL = "100,0 100,600 ~380,560 ~520,260 480,0"
TICK = "0,0 60,140 140,140 50,0"


def cubic(path: str) -> Any:
    """A charstring from SVG path data, with fractions kept."""
    pen = T2CharStringPen(None, None, roundTolerance=0)
    parse_path(path, pen)
    return pen.getCharString(optimize=False)


def charstring(text: str) -> Any:
    """A charstring from its operands and operators; a hint mask is written as #11000000."""

    def token(word: str) -> object:
        if word.startswith("#"):
            return bytes([int(word[1:], 2)])
        return word if word[0].isalpha() else int(word)

    return T2CharString(program=[token(word) for word in text.split()])


def program(assembly: str) -> Any:
    code = Program()
    code.fromAssembly(assembly)
    return code


def simple(*contours: str) -> Any:
    """A TrueType glyph from points "x,y", of which those after "~" are off the curve."""
    glyph = Glyph()
    glyph.numberOfContours = len(contours)
    words = " ".join(contours).split()
    glyph.coordinates = GlyphCoordinates([tuple(map(int, word.lstrip("~").split(","))) for word in words])
    glyph.flags = bytearray(not word.startswith("~") for word in words)
    glyph.endPtsOfContours = [len(" ".join(contours[: i + 1]).split()) - 1 for i in range(len(contours))]
    glyph.program = program("")
    return glyph


def component(name: str, flags: int = 0, **fields: object) -> Any:
    """Placed by `x` and `y` or by `firstPt` and `secondPt`, with an optional `transform`."""
    part = GlyphComponent()
    part.glyphName, part.flags = name, flags
    if "firstPt" not in fields:
        part.x = part.y = 0
    vars(part).update(fields)
    return part


def composite(*components: Any) -> Any:
    glyph = Glyph()
    glyph.numberOfContours, glyph.components = -1, list(components)
    return glyph


def truetype_builder(family: str, glyphs: Mapping[str, Any]) -> Any:
    glyphs = {".notdef": simple(SQUARE), "space": simple(), **glyphs}
    builder = start_font(f"Edge {family}", dict.fromkeys(glyphs, ADVANCE), truetype=True)
    builder.setupGlyf(glyphs)
    finish_font(builder, {name: (ADVANCE, glyph.xMin) for name, glyph in glyphs.items()})
    return builder


def cff_builder(family: str, glyphs: Mapping[str, Any], subroutines: Sequence[Any] = (), **private: Any) -> Any:
    """`subroutines` become the global ones."""
    glyphs = {".notdef": cubic(BOX), "space": cubic(""), **glyphs}
    builder = start_font(f"Edge {family}", dict.fromkeys(glyphs, ADVANCE), truetype=False)
    builder.setupCFF(postscript_name(f"Edge {family}"), {}, glyphs, {"defaultWidthX": ADVANCE, **private})
    fonts = builder.font["CFF "].cff
    for subroutine in subroutines:
        fonts.GlobalSubrs.append(subroutine)
    bounds = {name: code.calcBounds(fonts[0].CharStrings) or [0] for name, code in glyphs.items()}
    finish_font(builder, {name: (ADVANCE, otRound(box[0])) for name, box in bounds.items()})
    return builder


def map_letters(builder: Any) -> Any:
    """Gives the glyphs after the space the characters A, B, C..., and returns the TTFont."""
    names = builder.font.getGlyphOrder()[2:]
    builder.setupCharacterMap({0x20: "space", **dict(enumerate(names, ord("A")))})
    return builder.font
