#!/usr/bin/env python3
"""Writes the fonts in edge/ that are no sfnt files. Tests make further Type 1 fonts with these functions."""

import struct
from collections.abc import Mapping, Sequence
from pathlib import Path

from fontTools.misc import eexec
from fontTools.misc.psCharStrings import T1CharString
from fontTools.ttLib import TTFont

EDGE = Path(__file__).resolve().parent / "edge"
EEXEC_KEY, CHARSTRING_KEY = 55665, 4330

# The first five are those that Adobe prescribes for flex and hint replacement.
SUBROUTINES = [
    "3 0 callothersubr pop pop setcurrentpoint return",
    "0 1 callothersubr return",
    "0 2 callothersubr return",
    "return",
    "1 3 callothersubr pop callsubr return",
    "0 90 hstem 20 100 vstem return",
    "300 hlineto 400 vlineto -300 hlineto closepath return",
]

GLYPHS = {
    "space": "0 250 hsbw endchar",
    ".notdef": "50 500 hsbw 0 hmoveto 6 callsubr endchar",
    "A": "20 600 hsbw 0 hmoveto 560 hlineto -280 700 rlineto closepath endchar",
    "V": "30 620 hsbw 280 hmoveto 280 700 rlineto -560 hlineto closepath endchar",
    "acute": "100 300 hsbw 540 vmoveto 50 hlineto 70 120 rlineto -80 hlineto closepath endchar",
    "Aacute": "20 600 hsbw 100 230 200 65 194 seac",
    "D": "101 2 div 400 hsbw 1 4 div vmoveto 100001 1000 div 100 100 100 hvcurveto 100 -100 100 -100 vhcurveto "
         "closepath endchar",
    "F": "50 500 hsbw 0 hmoveto 1 callsubr 200 0 rmoveto 2 callsubr -150 0 rmoveto 2 callsubr 50 10 rmoveto 2 callsubr "
         "100 hmoveto 2 callsubr 100 hmoveto 2 callsubr 50 -10 rmoveto 2 callsubr 50 hmoveto 2 callsubr "
         "50 450 0 0 callsubr 700 vlineto -400 hlineto closepath endchar",
    "H": "60 600 hsbw 0 80 hstem 700 -20 hstem 0 100 vstem 0 hmoveto 400 hlineto 80 vlineto 5 4 callsubr "
         "-280 10 rlineto 610 vlineto -120 hlineto closepath endchar",
    "m": "40 800 hsbw 0 80 300 80 600 80 vstem3 0 hmoveto 680 hlineto 500 vlineto -680 hlineto closepath endchar",
    "x": "10 -5 450 0 sbw 5 vmoveto 6 callsubr endchar",
}

INFO = {
    "version": "(001.005)",
    "Notice": r"(Copyright \251 the fontcurve project \(original work\))",
    "FullName": "(Edge Case Narrow Bold Oblique)",
    "FamilyName": "(Edge Case)",
    "Weight": "(Bold)",
    "ItalicAngle": "-11.5",
    "UnderlinePosition": "-120",
    "UnderlineThickness": "40",
    "isFixedPitch": "false",
    "FSType": "8",
}

ZONES = """/BlueValues [-12 0 500 512 700 712] def
/OtherBlues [-212 -200] def
/BlueScale 0.0375 def
/StdHW [80.5] def
/StdVW [100] def
/StemSnapV [80 100] def
/ForceBold true def
"""

NAME = "EdgeCase-NarrowBoldOblique"
KERNING = {("A", "V"): -80, ("V", "A"): -75, ("Aacute", "V"): -60, ("F", "A"): -30, ("H", "x"): 12}


def encrypt(plain: bytes, key: int) -> bytes:
    return bytes(eexec.encrypt(b"\0\0\0\0" + plain, key)[0])


def charstring(source: str) -> bytes:
    program = T1CharString(program=[word if word[0].isalpha() else int(word) for word in source.split()])
    program.compile()
    return encrypt(program.bytecode, CHARSTRING_KEY)


def binary(source: str) -> bytes:
    code = charstring(source)
    return b"%d RD %s" % (len(code), code)


def clear_text(name: str, info: Mapping[str, str], encoding: Mapping[int, str] | None, scale: float) -> bytes:
    codes = "StandardEncoding"
    if encoding is not None:
        entries = "".join(f"dup {code} /{glyph} put\n" for code, glyph in encoding.items())
        codes = f"256 array\n0 1 255 {{1 index exch /.notdef put}} for\n{entries}readonly"
    entries = "".join(f"/{key} {value} def\n" for key, value in info.items())
    return f"""%!PS-AdobeFont-1.0: {name}
12 dict begin
/FontInfo {len(info)} dict dup begin
{entries}end readonly def
/FontName /{name} def
/Encoding {codes} def
/PaintType 0 def
/FontType 1 def
/FontMatrix [{scale} 0 0 {scale} 0 0] readonly def
/FontBBox {{0 0 720 860}} readonly def
currentdict end
currentfile eexec
""".encode()


def private_text(glyphs: Mapping[str, str], subroutines: Sequence[str]) -> bytes:
    return b"".join([
        b"dup /Private 16 dict dup begin\n/RD {string currentfile exch readstring pop} executeonly def\n",
        b"/ND {noaccess def} executeonly def\n/NP {noaccess put} executeonly def\n",
        ZONES.encode(),
        b"/MinFeature {16 16} def\n/password 5839 def\n/Subrs %d array\n" % len(subroutines),
        *(b"dup %d %s NP\n" % (index, binary(source)) for index, source in enumerate(subroutines)),
        b"ND\n2 index /CharStrings %d dict dup begin\n" % len(glyphs),
        *(b"/%s %s ND\n" % (name.encode(), binary(source)) for name, source in glyphs.items()),
        b"end\nend\nreadonly put\nnoaccess put\ndup /FontName get exch definefont pop\nmark currentfile closefile\n",
    ])


def parts(glyphs: Mapping[str, str] = GLYPHS, subroutines: Sequence[str] = SUBROUTINES, name: str = NAME,
          info: Mapping[str, str] = INFO, encoding: Mapping[int, str] | None = None,
          scale: float = 0.001) -> tuple[bytes, bytes, bytes]:
    """The clear, the encrypted and the closing part of a font."""
    return (clear_text(name, info, encoding, scale), encrypt(private_text(glyphs, subroutines), EEXEC_KEY),
            (b"0" * 64 + b"\n") * 8 + b"cleartomark\n")


def pfa(clear: bytes, encrypted: bytes, closing: bytes) -> bytes:
    return clear + encrypted.hex("\n", -32).encode() + b"\n" + closing


def pfb(clear: bytes, encrypted: bytes, closing: bytes) -> bytes:
    segments = [(1, clear), (2, encrypted[:100]), (2, encrypted[100:]), (1, closing)]
    return b"".join(struct.pack("<BBI", 0x80, kind, len(data)) + data for kind, data in segments) + b"\x80\x03"


def afm(kerning: Mapping[tuple[str, str], float], name: str = NAME) -> str:
    pairs = "".join(f"KPX {left} {right} {value}\n" for (left, right), value in kerning.items())
    return (f"StartFontMetrics 4.1\nComment Kerning only\nFontName {name}\nStartCharMetrics 0\nEndCharMetrics\n"
            f"StartKernData\nStartKernPairs {len(kerning)}\n{pairs}EndKernPairs\nEndKernData\nEndFontMetrics\n")


def cid_keyed() -> bytes:
    """CIDs 0, 1 and 4. The last is in a dictionary with half the scale, and both share the subroutines."""
    glyphs = [(0, charstring(GLYPHS[".notdef"])), (0, charstring(GLYPHS["F"])), (0, b""), (0, b""),
              (1, charstring("40 1200 hsbw 0 hmoveto 6 callsubr endchar")), (0, b"")]
    subroutines = [*map(charstring, SUBROUTINES), b""]
    maps, programs = b"", b""
    start = 3 * len(glyphs) + 2 * len(subroutines)
    for prefix, code in [(bytes([index]), code) for index, code in glyphs] + [(b"", code) for code in subroutines]:
        maps += prefix + struct.pack(">H", start + len(programs))
        programs += code
    dictionaries = "".join(f"""dup {index}
%ADOBeginFontDict
5 dict begin
/FontName /EdgeCID-{index} def
/FontType 1 def
/FontMatrix [{scale} 0 0 {scale} 0 0] def
/PaintType 0 def
/Private 12 dict dup begin
{ZONES}/SubrMapOffset {3 * len(glyphs)} def
/SDBytes 2 def
/SubrCount {len(SUBROUTINES)} def
end def
currentdict end
%ADOEndFontDict
put
""" for index, scale in enumerate([0.001, 0.0005]))
    return f"""%!PS-Adobe-3.0 Resource-CIDFont
/CIDInit /ProcSet findresource begin
16 dict begin
/CIDFontName /EdgeCID-Light def
/CIDFontType 0 def
/CIDSystemInfo 3 dict dup begin /Registry (Adobe) def /Ordering (Identity) def /Supplement 0 def end def
/FontBBox [0 0 500 700] def
/CIDMapOffset 0 def
/FDBytes 1 def
/GDBytes 2 def
/CIDCount {len(glyphs) - 1} def
/FDArray 2 array
{dictionaries}def
(Binary) {start + len(programs)} StartData """.encode() + maps + programs + b"\n%%EOF\n"


def resource_fork(kind: bytes, resources: Sequence[bytes]) -> bytes:
    """Macintosh resources of one kind: sfnt in a dfont, POST in a printer font."""
    data, references = b"", b""
    for index, resource in enumerate(resources):
        references += struct.pack(">HhII", 501 + index, -1, len(data), 0)
        data += struct.pack(">I", len(resource)) + resource
    types = struct.pack(">H4sHH", 0, kind, len(resources) - 1, 10) + references
    header = struct.pack(">4I", 256, 256 + len(data), len(data), 28 + len(types))
    return header.ljust(256, b"\0") + data + header + struct.pack(">8xHH", 28, 28 + len(types)) + types


if __name__ == "__main__":
    (EDGE / "type1.pfa").write_bytes(pfa(*parts()))
    (EDGE / "type1.pfb").write_bytes(pfb(*parts()))
    (EDGE / "type1.afm").write_text(afm(KERNING))
    (EDGE / "type1_cid.ps").write_bytes(cid_keyed())
    (EDGE / "bare.cff").write_bytes(TTFont(EDGE / "charstrings.otf").reader["CFF "])
    faces = [(EDGE / name).read_bytes() for name in ("kern.ttf", "contours.ttf")]
    (EDGE / "suitcase.dfont").write_bytes(resource_fork(b"sfnt", faces))
