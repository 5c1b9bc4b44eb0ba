"""Compares the speed and error of the ways to evaluate a Bézier curve, at 1000 points of a curve of size 1."""

import subprocess

from support import BUILD

EVALUATORS = ["de Casteljau", "basis", "power form", "forward differences", "basis table"]

output = subprocess.run([BUILD / "tests" / "bench" / "bezier_bench"], check=True, capture_output=True, text=True).stdout
print(f"\n{'evaluate a curve':22} {'degree':>6} {'ns/point':>9} {'worst error':>12}")
for degree, evaluator, time, error in map(str.split, output.splitlines()):
    print(f"{EVALUATORS[int(evaluator)]:22} {degree:>6} {float(time):9.1f} {float(error):12.1e}")
