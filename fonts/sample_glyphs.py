"""The glyphs of Fontcurve Sample at one weight: outlines, spacing, accented letters and layout features."""

from dataclasses import dataclass, field

from fontTools.agl import UV2AGL

from skeletons import CAP_HEIGHT, MARKS, SKELETONS, X_HEIGHT
from stroke import REGULAR_STEM, Contour, draw
from union import union

ACCENTED = {
    "gravecomb": ("grave", "AEaeu"),
    "acutecomb": ("acute", "AEOaeiou"),
    "uni0302": ("circumflex", "aeio"),
    "tildecomb": ("tilde", "Nano"),
    "uni0308": ("dieresis", "AOUaeiou"),
}
BASES = [*"AEINOUYacenosuyz", "dotlessi"]

CLASSES = """
@A = [A Agrave Aacute Adieresis];
@O = [C G O Q Oacute Odieresis];
@a = [a agrave aacute];
@o = [c d e g o q eacute oacute];
@v = [v w y];
@stop = [period comma];
"""
KERNING = {
    "@A": {"@O": -20, "T": -70, "V": -60, "W": -45, "Y": -75, "@v": -35},
    "F": {"@A": -50, "@stop": -90},
    "L": {"T": -85, "V": -75, "W": -55, "Y": -90},
    "P": {"@A": -60, "@stop": -110},
    "T": {"@A": -70, "@O": -25, "@a": -80, "@o": -90, "@v": -55, "@stop": -90},
    "V": {"@A": -60, "@O": -20, "@a": -45, "@o": -50, "@stop": -90},
    "W": {"@A": -45, "@a": -35, "@o": -35, "@stop": -65},
    "Y": {"@A": -75, "@O": -35, "@a": -75, "@o": -85, "@stop": -95},
    "r": {"@o": -12, "@stop": -60},
    "@v": {"@o": -10, "@stop": -55},
}


@dataclass
class Glyph:
    advance: int
    contours: list[Contour] = field(default_factory=list)
    components: list[tuple[str, complex]] = field(default_factory=list)


def moved(contours: list[Contour], offset: complex) -> list[Contour]:
    return [[tuple(point + offset for point in segment) for segment in contour] for contour in contours]


def spaced(name: str, stem: int, overlaps: bool) -> Glyph:
    skeleton = SKELETONS[name]
    contours = draw(skeleton, stem) if overlaps else union(draw(skeleton, stem))
    if name in MARKS:
        return Glyph(0, contours)
    xs = [segment[0].real for contour in contours for segment in contour]
    tightening = (stem - REGULAR_STEM) * 0.18
    left, right = round(skeleton.left - tightening), round(skeleton.right - tightening)
    return Glyph(round(left + max(xs) - min(xs) + right), moved(contours, left - min(xs)))


def top_anchor(name: str, glyph: Glyph) -> complex:
    return complex(glyph.advance // 2, CAP_HEIGHT - 10 if name.isupper() else X_HEIGHT)


def make_glyphs(stem: int, overlaps: bool) -> dict[str, Glyph]:
    """Printable ASCII comes first, in order. With `overlaps`, all weights have the same points."""
    frame = [60 + 0j, 480 + 0j, 480 + 700j, 60 + 700j], [110 + 50j, 110 + 650j, 430 + 650j, 430 + 50j]
    glyphs = {".notdef": Glyph(540, [list(zip(corners, corners[1:] + corners[:1])) for corners in frame])}
    glyphs["space"] = Glyph(260)
    for name in dict.fromkeys([*(UV2AGL[code] for code in range(0x21, 0x7F)), *SKELETONS]):
        glyphs[name] = spaced(name, stem, overlaps)
    for mark, (suffix, letters) in ACCENTED.items():
        for letter in letters:
            base = "dotlessi" if letter == "i" else letter
            offset = top_anchor(base, glyphs[base]) - X_HEIGHT * 1j
            glyphs[letter + suffix] = Glyph(glyphs[base].advance, components=[(base, 0), (mark, offset)])
    return glyphs


def make_features(glyphs: dict[str, Glyph], stem: int) -> str:
    """In the syntax of feature files. Heavier weights are kerned less."""
    strength = 1 - (stem - REGULAR_STEM) * 0.004
    pairs = [
        f"pos [{left}] [{right}] {round(value * strength)};"
        for left, row in KERNING.items()
        for right, value in row.items()
    ]
    anchors = {name: top_anchor(name, glyphs[name]) for name in BASES}
    bases = [f"pos base {name} <anchor {at.real:.0f} {at.imag:.0f}> mark @top;" for name, at in anchors.items()]
    return f"""
        languagesystem DFLT dflt;
        languagesystem latn dflt;
        {CLASSES}
        markClass [{" ".join(MARKS)}] <anchor 0 {X_HEIGHT}> @top;
        feature ccmp {{ sub i' @top by dotlessi; }} ccmp;
        feature liga {{ sub f i by fi; }} liga;
        feature kern {{ pos f question {round(30 * strength)}; {" ".join(pairs)} }} kern;
        feature mark {{ {" ".join(bases)} }} mark;
        table GDEF {{
            GlyphClassDef [{" ".join(name for name in glyphs if name not in MARKS and name != "fi")}], [fi], @top, ;
            LigatureCaretByPos fi {glyphs["f"].advance};
        }} GDEF;
    """
