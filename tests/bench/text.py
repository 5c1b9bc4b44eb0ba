"""Times a line of text to PNG as a whole process, beside hb-view in the same run."""

import tempfile
from pathlib import Path

from support import best_time, installed_program, system_font

LATIN = "Sphinx of black quartz, judge my vow"
CASES = [("DejaVuSans.ttf", LATIN), ("EBGaramond12-Regular.otf", LATIN), ("Inter-roman.var.ttf", LATIN),
         ("NotoSerifCJK-Regular.ttc", "天地玄黄宇宙洪荒日月盈昃辰宿列张")]

print(f"\n{'A line of text to PNG':28} {'size':>5} {'ms':>7} {'x hb-view':>10}")
with tempfile.TemporaryDirectory() as scratch:
    for name, text in CASES:
        common = [system_font(name), "--text", text, "--margin", 16, "-o", Path(scratch) / "line.png"]
        for size in 32, 256:
            ours = best_time([installed_program(), "render", *common, "--size", size], 15)
            theirs = best_time(["hb-view", *common, "--font-size", size], 15)
            print(f"{name:28} {size:5} {1000 * ours:7.1f} {theirs / ours:10.1f}", flush=True)
