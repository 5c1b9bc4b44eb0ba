"""Results depend on the request alone: not on the number of threads, nor on vector instructions."""

import os

import pytest
from support import FONTS, run, system_font

SETTINGS = [(1, "off"), (2, "on"), (7, "on")]


def run_with(jobs, simd, *arguments, **options):
    return run(*arguments, "--jobs", jobs, env={**os.environ, "FONTCURVE_SIMD": simd}, **options)


@pytest.mark.parametrize("name, options", [
    ("Cantarell-Regular.otf", ["--to", "ttf"]),
    ("Roboto-Regular.ttf", ["--to", "otf"]),
    ("Roboto-Regular.ttf", ["--to", "otf", "--compact"]),
    ("SampleVariable.otf", ["--to", "ttf"]),
    ("SampleVariable.ttf", ["--to", "otf"]),
])
def test_convert(name, options):
    source = FONTS / name if (FONTS / name).exists() else system_font(name)
    runs = [run_with(*setting, "convert", source, "-o", "-", *options) for setting in SETTINGS]
    assert len({(done.stdout, done.stderr) for done in runs}) == 1


@pytest.mark.parametrize("fonts", [("Sample.otf", "Sample.ttf"), ("SampleVariable.ttf", "SampleVariable.otf")])
def test_compare(fonts):
    runs = [run_with(*setting, "compare", *fonts, "--json", "--tolerance", 0.1, status=1, cwd=FONTS)
            for setting in SETTINGS]
    assert len({done.stdout for done in runs}) == 1


def test_render(tmp_path):
    results = []
    for jobs, simd in SETTINGS:
        run_with(jobs, simd, "render", FONTS / "SampleVariable.ttf", "--all", "-o", f"{tmp_path}/{jobs}/")
        results.append({path.name: path.read_bytes() for path in (tmp_path / str(jobs)).iterdir()})
    assert results[0] and results[0] == results[1] == results[2]
