#!/usr/bin/env python3
"""Writes Fontcurve Sample: static and variable, each with cubic and with quadratic outlines."""

from typing import Any

from fontTools import varLib
from fontTools.cu2qu import curves_to_quadratic
from fontTools.designspaceLib import DesignSpaceDocument
from fontTools.feaLib.builder import addOpenTypeFeaturesFromString
from fontTools.misc.roundTools import otRound
from fontTools.otlLib.builder import buildStatTable
from fontTools.pens.reverseContourPen import ReverseContourPen
from fontTools.pens.t2CharStringPen import T2CharStringPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib.tables._g_l_y_f import OVERLAP_COMPOUND, flagOverlapSimple

from assemble import finish_font, postscript_name, reloaded, save, start_font
from sample_glyphs import Glyph, make_features, make_glyphs, moved
from stroke import CONTRAST, REGULAR_STEM, Contour

FAMILY = "Fontcurve Sample"
MASTER_STEMS = [48, REGULAR_STEM, 132]
STYLES = {"Light": (300, 48), "Regular": (400, 80), "Medium": (500, 96), "Bold": (700, 122), "ExtraBold": (800, 132)}
HEAVY_DOLLAR_STEM = 110

Master = dict[str, Glyph]


def pair(point: complex) -> tuple[int, int]:
    return otRound(point.real), otRound(point.imag)


def rounded(contour: Contour) -> list[list[tuple[int, int]]]:
    """Each segment ends exactly where the next one starts."""
    return [[*map(pair, a[:-1]), pair(b[0])] for a, b in zip(contour, contour[1:] + contour[:1])]


def expanded(glyph: Glyph, master: Master) -> list[Contour]:
    return glyph.contours + [c for name, offset in glyph.components for c in moved(master[name].contours, offset)]


def cubic_font(family: str, master: Master, stem: int, variable: bool) -> Any:
    builder = start_font(family, {name: glyph.advance for name, glyph in master.items()}, truetype=False)
    charstrings = {}
    for name, glyph in master.items():
        pen = T2CharStringPen(glyph.advance, None)
        for contour in map(rounded, expanded(glyph, master)):
            pen.moveTo(contour[0][0])
            for segment in contour if len(contour[-1]) > 2 else contour[:-1]:
                (pen.curveTo if len(segment) > 2 else pen.lineTo)(*segment[1:])
            pen.closePath()
        charstrings[name] = pen.getCharString(optimize=not variable)
    private = {"BlueValues": [-10, 0, 500, 510, 700, 710], "StdVW": stem, "StdHW": round(stem * CONTRAST)}
    builder.setupCFF(postscript_name(family), {"FamilyName": family, "FullName": family}, charstrings, private)
    bearings = {name: otRound((code.calcBounds(None) or [0])[0]) for name, code in charstrings.items()}
    return finish_font(builder, {name: (glyph.advance, bearings[name]) for name, glyph in master.items()}, stem)


def quadratic_glyphs(glyphs: list[Glyph], names: Master) -> list[Any]:
    """One glyph in each master, with its cubics split alike."""
    pens = [TTGlyphPen(names) for _ in glyphs]
    clockwise = [ReverseContourPen(pen) for pen in pens]
    for contours in zip(*(map(rounded, glyph.contours) for glyph in glyphs)):
        for pen, contour in zip(clockwise, contours):
            pen.moveTo(contour[0][0])
        for segments in zip(*contours):
            splines = curves_to_quadratic(segments, [0.7] * len(pens)) if len(segments[0]) > 2 else segments
            for pen, spline in zip(clockwise, splines):
                (pen.qCurveTo if len(spline) > 2 else pen.lineTo)(*spline[1:])
        for pen in clockwise:
            pen.closePath()
    for pen, glyph in zip(pens, glyphs):
        for name, offset in glyph.components:
            pen.addComponent(name, (1, 0, 0, 1, *pair(offset)))
    return [pen.glyph() for pen in pens]


def quadratic_fonts(family: str, masters: dict[int, Master]) -> list[Any]:
    names = masters[REGULAR_STEM]
    glyphs = {name: quadratic_glyphs([master[name] for master in masters.values()], names) for name in names}
    fonts = []
    for i, (stem, master) in enumerate(masters.items()):
        builder = start_font(family, {name: glyph.advance for name, glyph in master.items()}, truetype=True)
        builder.setupGlyf({name: glyphs[name][i] for name in master})
        metrics = {name: (glyph.advance, glyphs[name][i].xMin) for name, glyph in master.items()}
        fonts.append(finish_font(builder, metrics, stem))
    return fonts


def with_features(font: Any, master: Master, stem: int) -> Any:
    addOpenTypeFeaturesFromString(font, make_features(master, stem))
    return reloaded(font)


def variable_font(fonts: list[Any], masters: dict[int, Master]) -> Any:
    space = DesignSpaceDocument()
    space.addAxisDescriptor(name="Weight", tag="wght", minimum=300, default=400, maximum=800, map=list(STYLES.values()))
    for font, (stem, master) in zip(fonts, masters.items()):
        space.addSourceDescriptor(font=with_features(font, master, stem), name=str(stem), location={"Weight": stem})
    for style, (_, stem) in STYLES.items():
        name = f"FontcurveSampleVariable-{style}"
        space.addInstanceDescriptor(styleName=style, postScriptFontName=name, location={"Weight": stem})
    heavy = {"name": "Weight", "minimum": HEAVY_DOLLAR_STEM, "maximum": MASTER_STEMS[-1]}
    space.addRuleDescriptor(conditionSets=[[heavy]], subs=[("dollar", "dollar.heavy")])
    font = varLib.build(space)[0]
    values = [{"name": name, "value": value, "flags": 2 * (name == "Regular")} for name, (value, _) in STYLES.items()]
    buildStatTable(font, [{"tag": "wght", "name": "Weight", "values": values}])
    font["name"].removeNames(platformID=1)
    return font


def flag_overlaps(font: Any) -> Any:
    for name in font.getGlyphOrder():
        glyph = font["glyf"][name]
        if glyph.isComposite():
            glyph.components[0].flags |= OVERLAP_COMPOUND
        elif glyph.numberOfContours:
            glyph.flags[0] |= flagOverlapSimple
    return font


def main() -> None:
    regular = make_glyphs(REGULAR_STEM, overlaps=False)
    save(with_features(cubic_font(FAMILY, regular, REGULAR_STEM, False), regular, REGULAR_STEM), "Sample.otf")
    save(with_features(quadratic_fonts(FAMILY, {REGULAR_STEM: regular})[0], regular, REGULAR_STEM), "Sample.ttf")

    family = f"{FAMILY} Variable"
    masters = {stem: make_glyphs(stem, overlaps=True) for stem in MASTER_STEMS}
    cubic = [cubic_font(family, master, stem, True) for stem, master in masters.items()]
    save(variable_font(cubic, masters), "SampleVariable.otf")
    save(flag_overlaps(variable_font(quadratic_fonts(family, masters), masters)), "SampleVariable.ttf")


if __name__ == "__main__":
    main()
