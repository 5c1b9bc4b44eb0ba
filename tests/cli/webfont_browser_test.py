"""Headless Chromium loads converted web fonts from local files, and draws text with them."""

import json

import pytest
from browser import needs_chromium, page_result
from fontTools.ttLib import TTFont
from geometry import shaped
from PIL import ImageFont
from support import FONTS, built_with, run

pytestmark = needs_chromium
TEXT, SIZE = "AD", 200
KINDS = ["woff", "woff2"] if built_with("brotli") else ["woff"]
# In contours.ttf, D has the overlap flag.
CASES = [(source, outlines, kind) for source in ("Sample.otf", "Sample.ttf", "edge/type1.pfb", "edge/contours.ttf")
         for outlines in ("quadratic", "cubic") for kind in KINDS]

# The page's load event, after which it is read, waits for the fonts that its text uses.
SCRIPT = """<script>
function draw(face) {
  const canvas = Object.assign(document.createElement('canvas'), {width: 600, height: 400});
  const context = canvas.getContext('2d');
  context.font = `SIZEpx ${face.family}`;
  context.fillText('TEXT', 50, 300);
  const ink = context.getImageData(0, 0, 600, 400).data.reduce((sum, value) => sum + value / 255, 0);
  return {status: face.status, width: context.measureText('TEXT').width, ink};
}
document.body.offsetWidth;
onload = () => document.body.textContent = JSON.stringify({faces: [...document.fonts].map(draw)});
</script>""".replace("TEXT", TEXT).replace("SIZE", str(SIZE))


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("webfonts")


@pytest.fixture(scope="module")
def drawn(folder):
    page = "<!doctype html><body>"
    for index, (source, outlines, kind) in enumerate(CASES):
        run("convert", FONTS / source, "-o", folder / f"{index}.{kind}", "--outlines", outlines)
        page += (f"<style>@font-face {{font-family: f{index}; src: url({index}.{kind})}}</style>"
                 f"<p style='font-family: f{index}'>{TEXT}")
    (folder / "page.html").write_text(page + SCRIPT)
    return page_result(folder / "page.html")["faces"]


@pytest.mark.parametrize("index", range(len(CASES)), ids=["-".join(case) for case in CASES])
def test_the_font_loads_and_draws_its_own_glyphs(index, drawn, folder):
    assert drawn[index]["status"] == "loaded"
    font = TTFont(folder / f"{index - index % len(KINDS)}.woff")
    font.flavor = None
    font.save(folder / "plain.ttf")
    scale = SIZE / font["head"].unitsPerEm
    ink = sum(ImageFont.truetype(str(folder / "plain.ttf"), SIZE).getmask(TEXT)) / 255
    advances = [glyph["ax"] for glyph in json.loads(shaped(folder / "plain.ttf", TEXT, "--output-format=json"))]
    assert drawn[index]["ink"] == pytest.approx(ink, rel=0.05)
    assert drawn[index]["width"] == pytest.approx(sum(advances) * scale, abs=1.5)
