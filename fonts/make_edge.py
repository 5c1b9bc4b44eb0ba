#!/usr/bin/env python3
"""Writes the fonts in edge/, which README.md describes."""

import edge_cubic
import edge_truetype
import edge_variable
from assemble import save

FONTS = {
    "curves.otf": edge_cubic.curves,
    "charstrings.otf": edge_cubic.charstrings,
    "cid.otf": edge_cubic.cid_keyed,
    "vertical.otf": edge_cubic.vertical,
    "shared.otc": edge_cubic.shared_outlines,
    "contours.ttf": edge_truetype.contours,
    "components.ttf": edge_truetype.components,
    "hinted.ttf": edge_truetype.hinted,
    "names.ttf": edge_truetype.bad_names,
    "many_glyphs.woff": edge_truetype.many_glyphs,
    "points.ttf": edge_truetype.point_references,
    "vertical.ttf": edge_truetype.vertical,
    "color.ttf": edge_truetype.color,
    "kern.ttf": edge_truetype.kern_table,
    "bitmap.ttf": edge_truetype.bitmap_only,
    "variable_midpoint.otf": edge_variable.midpoint,
    "variable_components.ttf": edge_variable.components,
    "variable_layout.ttf": edge_variable.layout,
}

if __name__ == "__main__":
    for name, make in FONTS.items():
        save(make(), f"edge/{name}")
