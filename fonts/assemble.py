"""What the scripts share: the tables around a set of glyphs, and saving with the same bytes every time."""

import io
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from fontTools.agl import toUnicode
from fontTools.fontBuilder import FontBuilder
from fontTools.ttLib import TTFont

FOLDER = Path(__file__).resolve().parent
TIMESTAMP = 3_850_070_400  # 1 January 2026, in seconds from 1904
ASCENDER, DESCENDER = 960, -260


def start_font(family: str, advances: Mapping[str, int], truetype: bool, em: int = 1000) -> Any:
    """A FontBuilder that lacks outlines and metrics. Glyphs get the characters that their names stand for."""
    builder = FontBuilder(em, isTTF=truetype)
    builder.updateHead(created=TIMESTAMP, modified=TIMESTAMP)
    builder.font.recalcTimestamp = False
    builder.setupGlyphOrder(list(advances))
    characters = {name: toUnicode(name) for name in advances if "." not in name}
    builder.setupCharacterMap({ord(text): name for name, text in characters.items() if len(text) == 1})
    names = {
        "familyName": family,
        "styleName": "Regular",
        "uniqueFontIdentifier": f"1.000;{postscript_name(family)}",
        "fullName": f"{family} Regular",
        "version": "Version 1.000",
        "psName": postscript_name(family),
    }
    builder.setupNameTable(names, mac=False)
    return builder


def postscript_name(family: str) -> str:
    return family.replace(" ", "") + "-Regular"


def finish_font(builder: Any, metrics: Mapping[str, tuple[int, int]], stem: int = 80) -> Any:
    """Adds the metrics, an advance and a left side bearing for each glyph, and returns the TTFont."""
    builder.setupHorizontalMetrics(metrics)
    builder.setupHorizontalHeader(ascent=ASCENDER, descent=DESCENDER)
    line = round(stem * 0.75)
    builder.setupOS2(
        version=4,
        achVendID="NONE",
        fsType=0,
        fsSelection=0xC0,  # regular; use the typographic metrics
        ulCodePageRange1=1,
        sTypoAscender=ASCENDER,
        sTypoDescender=DESCENDER,
        usWinAscent=ASCENDER,
        usWinDescent=-DESCENDER,
        sxHeight=500,
        sCapHeight=700,
        yStrikeoutSize=line,
        yStrikeoutPosition=270 + line // 2,
    )
    builder.setupPost(keepGlyphNames=builder.isTTF, underlinePosition=-100, underlineThickness=line)
    return builder.font


def save(font: Any, name: str) -> None:
    font.recalcTimestamp = False
    font.save(FOLDER / name)


def reloaded(font: Any) -> Any:
    """The font as read from a file, which is how fontTools.varLib needs its masters."""
    data = io.BytesIO()
    font.save(data)
    return TTFont(data, recalcTimestamp=False)
