"""The page of `compare --html`, as headless Chromium builds it from a local file."""

import pytest
from browser import needs_chromium, page_result
from polygon_fonts import HOSTILE_NAMES, hostile_pair
from support import run

pytestmark = needs_chromium

# Added to the page: clicks its headers, and replaces it with what it saw.
PROBE = """<script>
const all = selector => [...document.querySelectorAll(selector)];
const texts = selector => all(selector).map(e => e.textContent);
const order = title => (all('#glyphs button').find(b => b.textContent == title)?.click(), texts('#glyphs tbody th'));
document.body.textContent = JSON.stringify({
  title: document.title, verdict: texts('h1'), unpaired: texts('.unpaired bdi'),
  orders: [order(), order('Deviation'), order('Deviation'), order('Id'), order('Glyph')],
  bars: all('.bar').map(e => e.offsetWidth), pictures: all('.pictures > svg').map(e => e.getBBox().width),
  scripts: all('script').length, outside: all('[src], [href], [onerror]').length,
});
</script>"""


@pytest.fixture(scope="module")
def seen(tmp_path_factory):
    folder = tmp_path_factory.mktemp("report")
    page = folder / "report.html"
    run("compare", *hostile_pair(folder), "--html", page, "--worst", 4, status=1)
    page.write_text(page.read_text().replace("</body>", PROBE + "</body>"))
    return page_result(page)


def test_names_stay_text_and_nothing_is_fetched(seen):
    assert "<b>&.ttf against" in seen["title"] and seen["unpaired"] == ["back\\slash,\ufffd\ufffd"]
    assert seen["orders"][0][1:] == HOSTILE_NAMES[2::-1]
    assert (seen["scripts"], seen["outside"]) == (2, 0)


def test_the_verdict_histogram_and_pictures_are_there(seen):
    assert seen["verdict"] == ["The fonts differ"]
    assert seen["bars"][-1] > seen["bars"][0] > seen["bars"][1] == 0
    assert len(seen["pictures"]) == 4 and min(seen["pictures"]) > 400


def test_the_table_sorts(seen):
    first, falling, rising, by_id, by_name = seen["orders"]
    assert first == falling == rising[::-1] == by_id
    assert by_name == sorted(first) != first
