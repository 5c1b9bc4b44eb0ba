"""What tests of layout tables share: changing a font, converting it, and reading the result."""

from fontTools.misc.testTools import getXML
from fontTools.ttLib import TTFont
from fontTools.ttLib.tables import otTables
from fontTools.ttLib.tables.DefaultTable import DefaultTable

from support import run_json


def saved(font, folder, **raw_tables):
    """Writes `font` as an input, with some tables replaced by bytes."""
    for tag, data in raw_tables.items():
        font[tag] = DefaultTable(tag)
        font[tag].data = data
    font.save(folder / "source")
    return folder / "source"


def converted(source, output, *options):
    """The written font, and the warnings."""
    warnings = run_json("convert", source, "-o", output, *options)["warnings"]
    return TTFont(output), warnings


def as_xml(font, table):
    return "\n".join(getXML(table.toXML, font))


def made(kind, **fields):
    """A subtable of the named kind."""
    table = getattr(otTables, kind)()
    vars(table).update(fields)
    return table


def hanging_baseline(font):
    return font["BASE"].table.HorizAxis.BaseScriptList.BaseScriptRecord[0].BaseScript.BaseValues.BaseCoord[0]


def carets(font):
    """The format and coordinate of each ligature's first caret."""
    found = font["GDEF"].table.LigCaretList
    firsts = (ligature.CaretValue[0] for ligature in found.LigGlyph)
    return {name: (caret.Format, caret.Coordinate) for name, caret in zip(found.Coverage.glyphs, firsts)}
