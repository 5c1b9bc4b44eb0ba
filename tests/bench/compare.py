"""Times `compare` on fonts against their conversions, and holds its figure against the one that `convert` states."""

import tempfile
from pathlib import Path

from support import best_time, installed_program, run_json, system_font

# The font, what it is converted to, the runs to take the best of, and the aim.
CASES = [
    ("EBGaramond12-Regular.otf", "ttf", 5, "under 1 s"),
    ("Inter-roman.var.ttf", "otf", 1, ""),
    ("NotoSerifCJK-Regular.ttc", "ttf", 1, "under 30 s"),
]

print(f"\n{'compare':28} {'glyphs':>7} {'locations':>9} {'stated':>7} {'found':>7} {'seconds':>8}  aim")
with tempfile.TemporaryDirectory() as folder:
    for name, kind, runs, aim in CASES:
        source, converted = system_font(name), Path(folder) / f"converted.{kind}"
        stated = run_json("convert", source, "--face", 0, "-o", converted)["max_deviation"]
        seconds = best_time([installed_program(), "compare", source, converted], runs)
        report = run_json("compare", source, converted)
        print(f"{name:28} {report['glyphs_compared']:7} {report.get('locations', 1):9} "
              f"{stated:7.3f} {report['max_deviation']:7.3f} {seconds:8.2f}  {aim}")
