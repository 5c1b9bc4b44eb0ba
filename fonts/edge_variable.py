"""Variable edge cases."""

from typing import Any

from fontTools import varLib
from fontTools.designspaceLib import DesignSpaceDocument
from fontTools.feaLib.builder import addOpenTypeFeaturesFromString
from fontTools.otlLib.builder import buildStatTable
from fontTools.ttLib import newTable
from fontTools.ttLib.tables import otTables
from fontTools.ttLib.tables.TupleVariation import TupleVariation
from fontTools.varLib.builder import buildVarData, buildVarDevTable, buildVarRegionList, buildVarStore
from fontTools.varLib.featureVars import addFeatureVariations

from assemble import reloaded
from edge_glyphs import SAIL, SQUARE, TICK, cff_builder, component, composite, cubic, simple, truetype_builder

WEIGHT, WIDTH, SLANT = ("wght", 100, 400, 900, "Weight"), ("wdth", 75, 100, 100, "Width"), ("slnt", -12, 0, 0, "Slant")
HEAVY, LIGHT, NARROW = {"wght": (0, 1, 1)}, {"wght": (-1, -1, 0)}, {"wdth": (-1, -1, 0)}


def midpoint() -> Any:
    """Two elevated quadratics, which meet half way between their control points in the light master alone."""
    space = DesignSpaceDocument()
    space.addAxisDescriptor(name="Weight", tag="wght", minimum=400, default=400, maximum=700)
    for weight, join in (400, 300), (700, 390):
        path = f"M540 0 C480 200 {(900 + join) / 3} 300 {join} 300 C{(300 + join) / 3} 300 120 200 60 0 Z"
        font = cff_builder("Midpoint", {"A": cubic(path)}).font
        space.addSourceDescriptor(font=reloaded(font), name=str(weight), location={"Weight": weight})
    return varLib.build(space)[0]


def deltas(region: dict[str, Any], points: list[Any], advance: int = 0) -> Any:
    """None stands for a point that is left to interpolation."""
    return TupleVariation(region, [*points, (0, 0), (advance, 0), (0, 0), (0, 0)])


def components() -> Any:
    glyphs = {
        "A": simple(SAIL),
        "acute": simple(TICK),
        "Aacute": composite(component("A"), component("acute", x=200, y=640)),
        "B": composite(component("Aacute", x=50, transform=[[0.75, 0], [0, 0.75]])),
    }
    builder = truetype_builder("Variable Components", glyphs)
    builder.setupFvar([WEIGHT, WIDTH], [{"stylename": "Black Condensed", "location": {"wght": 900, "wdth": 75}}])
    variations = {
        "A": [
            deltas(HEAVY, [(-30, 0), (-30, 21), None, (75, 0), None], 90),
            deltas(LIGHT, [(25, 0), (25, -11), (0, -9), (-33, 0), (-40, 0)], -40),
            deltas(NARROW, [(-20, 0), None, None, (-131, 0), None], -150),
            deltas({"wght": (0.25, 0.5, 1)}, [(0, 0), (0, 0), (17, 23), (0, 0), (0, 0)]),
            deltas({**HEAVY, **NARROW}, [(9, 0), None, None, (-15, 0), None], -20),
        ],
        "acute": [deltas(HEAVY, [(0, 0), (0, 0), (41, 0), (41, 0)])],
        "Aacute": [deltas(HEAVY, [(0, 0), (35, 21)], 90), deltas(NARROW, [(0, 0), (-55, 0)], -150)],
        "B": [deltas(HEAVY, [(13, 7)], 60)],
    }
    builder.setupGvar({name: variations.get(name, []) for name in builder.font.getGlyphOrder()})
    return builder.font


def varying(default: int, heavy: int, narrow: int) -> str:
    return f"(wght=400:{default} wght=900:{heavy} wdth=75:{narrow})"


def layout_features() -> str:
    def anchor(x: int, y: int) -> str:
        return f"<anchor {varying(x, x + 45, x - 31)} {varying(y, y + 23, y)}>"

    return f"""
        markClass [acutecomb gravecomb] {anchor(70, 0)} @top;
        feature liga {{ lookupflag IgnoreMarks; sub A B by A_B; }} liga;
        lookup far useExtension {{ pos [C D] [A B] {varying(-40, -95, -11)}; }} far;
        feature kern {{
            lookup far;
            pos A C {varying(-30, -75, 0)};
            pos A D -15;
            pos B <{varying(5, 26, 5)} 0 {varying(0, 33, -9)} 0> C <0 {varying(0, 50, 0)} 0 0>;
        }} kern;
        feature dist {{
            pos D <{varying(10, 41, 3)} 0 20 0>;
            pos A <0 {varying(0, 17, 0)} 0 0>;
            pos B <0 {varying(4, -19, 8)} 0 0>;
        }} dist;
        feature curs {{ pos cursive E {anchor(100, 0)} {anchor(500, 90)}; }} curs;
        feature mark {{
            pos base A {anchor(300, 620)} mark @top;
            pos ligature A_B {anchor(150, 620)} mark @top ligComponent {anchor(450, 420)} mark @top;
        }} mark;
        feature mkmk {{
            lookupflag UseMarkFilteringSet @top;
            pos mark acutecomb {anchor(70, 160)} mark @top;
        }} mkmk;
        table GDEF {{ GlyphClassDef [A B C D E], [A_B], @top, ; LigatureCaretByPos A_B 300; }} GDEF;
        table BASE {{ HorizAxis.BaseTagList hang romn; HorizAxis.BaseScriptList latn romn 600 0; }} BASE;
    """


def heavy_store(rows: list[int]) -> Any:
    regions = buildVarRegionList([HEAVY], ["wght", "wdth", "slnt"])
    return buildVarStore(regions, [buildVarData([0], [[delta] for delta in rows])])


def vary_caret_and_baseline(font: Any) -> None:
    store = font["GDEF"].table.VarStore
    store.VarRegionList.Region += heavy_store([]).VarRegionList.Region
    store.VarData.append(buildVarData([len(store.VarRegionList.Region) - 1], [[55]]))
    caret = font["GDEF"].table.LigCaretList.LigGlyph[0].CaretValue[0]
    caret.Format, caret.DeviceTable = 3, buildVarDevTable(len(store.VarData) - 1 << 16)

    base = font["BASE"].table
    base.Version, base.VarStore = 0x10001, heavy_store([21])
    hanging = base.HorizAxis.BaseScriptList.BaseScriptRecord[0].BaseScript.BaseValues.BaseCoord[0]
    hanging.Format, hanging.DeviceTable = 3, buildVarDevTable(0)


def vary_metrics(font: Any) -> None:
    changes = {"cpht": 21, "hasc": 40, "hcla": 45, "hdsc": -30, "stro": 7, "undo": -12, "unds": 35, "xhgt": 16}
    font["MVAR"] = newTable("MVAR")
    table = font["MVAR"].table = otTables.MVAR()
    table.Version, table.Reserved, table.ValueRecordSize = 0x10000, 0, 8
    table.VarStore, table.ValueRecord = heavy_store(list(changes.values())), []
    for row, tag in enumerate(changes):
        table.ValueRecord.append(otTables.MetricsValueRecord())
        table.ValueRecord[-1].ValueTag, table.ValueRecord[-1].VarIdx = tag, row


def name_styles(builder: Any) -> None:
    styles = {"Regular": (400, 100, 0), "Bold Italic": (700, 100, -12), "Condensed Black": (900, 75, 0)}
    places = {name: dict(zip(("wght", "wdth", "slnt"), place)) for name, place in styles.items()}
    builder.setupFvar([WEIGHT, WIDTH, SLANT], [{"stylename": name, "location": at} for name, at in places.items()])
    values: dict[str, dict[str, int]] = {
        "wdth": {"Condensed": 75, "Normal": 100},
        "wght": {"Thin": 100, "Regular": 400, "Bold": 700, "Black": 900},
        "slnt": {"Upright": 0, "Italic": -12},
    }
    elided = "Normal", "Regular", "Upright"
    axes = []
    for tag, row in values.items():
        records = [{"name": name, "value": value, "flags": 2 * (name in elided)} for name, value in row.items()]
        axes.append({"tag": tag, "name": tag, "values": records})
    buildStatTable(builder.font, axes)


def layout() -> Any:
    glyphs = {name: simple(SAIL) for name in ("A", "B", "C", "D", "E", "A_B")}
    glyphs |= {"C.heavy": simple(SQUARE), **{name: simple(TICK) for name in ("C.narrow", "acutecomb", "gravecomb")}}
    builder = truetype_builder("Variable Layout", glyphs)
    name_styles(builder)
    builder.setupGvar({name: [] for name in builder.font.getGlyphOrder()})
    font = builder.font
    addOpenTypeFeaturesFromString(font, layout_features())
    addFeatureVariations(font, [([{"wght": (0.5, 1)}], {"C": "C.heavy"}), ([{"wdth": (-1, -0.5)}], {"C": "C.narrow"})])
    vary_caret_and_baseline(font)
    vary_metrics(font)
    return font
