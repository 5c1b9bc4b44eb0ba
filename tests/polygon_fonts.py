"""Small TrueType fonts of polygons, whose differences are known."""

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib.tables.TupleVariation import TupleVariation

HOSTILE_NAMES = ["<script>document.title='broken'</script>", "\"'><img src=x onerror=alert(1)>", "&amp;]]>-->",
                 "\x1b[2J\x07%s%n", "back\\slash,\xe9\x9b"]


def box(left=0, bottom=0, right=100, top=100):
    return [(left, bottom), (left, top), (right, top), (right, bottom)]


def write_font(path, glyphs, em=1000, advances={}, names=True, characters=None, axes=(), deltas={}):
    """`glyphs` maps names to lists of polygons. A name of one letter is also a character, unless those are given.

    `deltas` maps names to lists of a region and how far it moves the glyph's third point up.
    """
    glyphs = {".notdef": [], **glyphs}
    builder = FontBuilder(em, isTTF=True)
    builder.setupGlyphOrder(list(glyphs))
    builder.setupCharacterMap(characters or {ord(name): name for name in glyphs if len(name) == 1})
    builder.setupGlyf({name: draw(polygons) for name, polygons in glyphs.items()})
    glyf = builder.font["glyf"]
    builder.setupHorizontalMetrics({name: (advances.get(name, em // 2), getattr(glyf[name], "xMin", 0))
                                    for name in glyphs})
    builder.setupHorizontalHeader(ascent=em, descent=0)
    builder.setupNameTable({"familyName": "Polygons", "styleName": "Regular"})
    builder.setupPost(keepGlyphNames=names)
    if axes:
        builder.setupFvar([(*axis, axis[0]) for axis in axes], [])
        builder.setupGvar({name: [TupleVariation(region, [(0, 0), (0, 0), (0, rise)] + [(0, 0)] * 5)
                                  for region, rise in moves] for name, moves in deltas.items()})
    builder.save(path)
    return path


def draw(polygons):
    pen = TTGlyphPen(None)
    for first, *rest in polygons:
        pen.moveTo(first)
        for point in rest:
            pen.lineTo(point)
        pen.closePath()
    return pen.glyph()


def hostile_pair(folder):
    """Two fonts that differ in glyphs with hostile names. The last of those is in the first font alone."""
    one = {name: [box()] for name in HOSTILE_NAMES}
    other = {name: [box(top=110 + i)] for i, name in enumerate(HOSTILE_NAMES[:-1])}
    return write_font(folder / "<b>&.ttf", one), write_font(folder / "other.ttf", other)
