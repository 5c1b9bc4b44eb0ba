/* The fixed parts of the report's page. Each string stays under the 4095 characters that C11 guarantees. */
#ifndef FCV_COMPARE_PAGE_ASSETS_H
#define FCV_COMPARE_PAGE_ASSETS_H

static const char PAGE_START[] =
    "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
    "<meta http-equiv=\"Content-Security-Policy\" "
    "content=\"default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n";

static const char PAGE_STYLE[] =
    "<style>\n"
    "body { font: 15px/1.45 system-ui, sans-serif; color: #24292f; background: #fff; max-width: 78rem;"
    " margin: 2rem auto; padding: 0 1rem; overflow-wrap: break-word; font-variant-numeric: tabular-nums }\n"
    "h1 { font-size: 1.6rem; margin-bottom: .3rem } h2 { font-size: 1.15rem; margin: 1.6rem 0 .5rem }\n"
    "h1.same { color: #1a7f37 } h1.differs, tr.differs .deviation, tr.differs .changes { color: #b3005e }\n"
    ".first { color: #1565c0 } .second { color: #c2410c } small, .note { color: #57606a }\n"
    ".columns { display: flex; flex-wrap: wrap; column-gap: 4rem } .columns > * { flex: 1 1 22rem }\n"
    "table { border-collapse: collapse; width: 100% }\n"
    "th, td { padding: .15rem .6rem .15rem 0; text-align: left; vertical-align: top }\n"
    "tbody th { font-weight: normal }\n"
    "#histogram th, #histogram td { white-space: nowrap } #histogram td { text-align: right }\n"
    "#histogram td:last-child { width: 100% }\n"
    ".bar { height: 1.2rem; background: #7d8da1 } .bar.over { background: #d1006f }\n"
    "#glyphs thead th { position: sticky; top: 0; background: #fff; white-space: nowrap; vertical-align: middle }\n"
    "#glyphs tbody > tr > * { border-top: 1px solid #d8dee4; padding: .6rem .8rem .4rem 0 }\n"
    "#glyphs tbody th { font-weight: 600; max-width: 11rem; overflow-wrap: anywhere }\n"
    "#glyphs small { display: block; font-weight: normal } .deviation { font-weight: 600 }\n"
    "#glyphs button { font: inherit; color: inherit; background: none; border: 0; padding: .3rem 0; cursor: pointer }\n"
    "#glyphs button::after { content: ' \\2195'; color: #8c959f }\n"
    "#glyphs [aria-sort=ascending] button::after { content: ' \\2191'; color: inherit }\n"
    "#glyphs [aria-sort=descending] button::after { content: ' \\2193'; color: inherit }\n"
    ".pictures { content-visibility: auto; width: 528px; height: 260px }\n"
    "</style>\n";

/* A cell sorts by the number in its data-key, or else by its text. */
static const char PAGE_END[] =
    "<script>\n"
    "const table = document.getElementById('glyphs');\n"
    "for (const button of table.querySelectorAll('button')) button.addEventListener('click', () => {\n"
    "  const header = button.parentNode, column = header.cellIndex, rows = [...table.tBodies[0].rows];\n"
    "  const numeric = rows.length && 'key' in rows[0].cells[column].dataset;\n"
    "  const was = header.getAttribute('aria-sort'), rising = was ? was == 'descending' : !numeric;\n"
    "  const key = row => numeric ? +row.cells[column].dataset.key : row.cells[column].textContent;\n"
    "  rows.sort((a, b) => (rising ? 1 : -1) * ((key(a) > key(b)) - (key(a) < key(b))));\n"
    "  for (const other of header.parentNode.cells) other.removeAttribute('aria-sort');\n"
    "  header.setAttribute('aria-sort', rising ? 'ascending' : 'descending');\n"
    "  for (const row of rows) table.tBodies[0].append(row);\n"
    "});\n"
    "</script>\n</body>\n</html>\n";

#endif
