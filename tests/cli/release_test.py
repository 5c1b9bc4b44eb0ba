"""What a release promises: its symbols, its layers, and a manual that matches the command."""

import os
import re
import shlex
import shutil
import subprocess

import pytest
from support import BUILD, FONTS, PROGRAM, ROOT, built_with, run

COMMANDS = ["convert", "render", "compare", "inspect", "info", "curve"]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FLOORS = [["base"], ["bezier"], ["outline"], ["sfnt"], ["fit", "raster", "truetype", "postscript", "image"],
          ["figure", "container"], ["font", "plot"], ["convert", "preview", "compare"], ["inspect"]]


def promised_symbols():
    return (ROOT / "lib" / "symbols.txt").read_text().split()


def options_of(command):
    return re.findall(r"^  (?:-.,|   ) (--[a-z-]+)", run(command, "--help").stdout.decode(), re.MULTILINE)


def test_the_shared_library_exports_the_listed_symbols():
    library = BUILD / "lib" / ".libs" / "libfontcurve.so"
    if not library.exists():
        pytest.skip("no shared library was built")
    listing = subprocess.run(["nm", "-D", "--defined-only", "-P", library], capture_output=True, text=True, check=True)
    assert sorted(line.split()[0] for line in listing.stdout.splitlines()) == promised_symbols()


def test_the_headers_declare_the_listed_symbols():
    text = "".join(path.read_text() for path in (ROOT / "lib" / "fontcurve").glob("*.h"))
    assert sorted(re.findall(r"^FCV_API [^(]*?(\w+)\(", text, re.MULTILINE)) == promised_symbols()


def test_imports_point_down():
    floor_of = {folder: floor for floor, folders in enumerate(FLOORS) for folder in folders}
    for path in (ROOT / "lib").glob("*/**/*.[ch]"):
        own = path.relative_to(ROOT / "lib").parts[0]
        for used in re.findall(r'#include "(\w+)/', path.read_text()):
            assert used == own or floor_of[used] < floor_of[own], path
    for path in (ROOT / "tools").glob("*.[ch]"):
        assert not re.search(r'#include "\w+/', path.read_text()), path


@pytest.mark.parametrize("command", COMMANDS)
def test_the_man_page_has_every_option(command):
    page = subprocess.run(["groff", "-man", "-ww", "-Tutf8", "-P-cbou", "-rHY=0", ROOT / "docs" / "fontcurve.1"],
                          capture_output=True, text=True, check=True)
    assert not page.stderr
    sections = dict(re.findall(r"^([A-Z][A-Z ]+)\n((?:(?: .*)?\n)+)", page.stdout, re.MULTILINE))
    described = re.findall(r"--[a-z-]+", sections["COMMON OPTIONS"] + sections[command.upper()])
    assert options_of(command) and set(options_of(command)) <= set(described)
    assert f"  fontcurve {command} " in run(command, "--help").stdout.decode().split("Examples:")[1]


def completions(*words):
    script = (f"source {shlex.quote(str(ROOT / 'tools' / 'completion' / 'fontcurve'))}; COMP_WORDS=(\"$@\"); "
              "COMP_CWORD=$(($# - 1)); _fontcurve; echo \"${COMPREPLY[@]}\"")
    return subprocess.check_output(["bash", "-c", script, "bash", PROGRAM, *words], text=True).split()


def test_completion():
    assert completions("co") == ["convert", "compare"]
    assert completions("convert", "--to", "wo") == completions("convert", "--to", "=", "wo") == ["woff", "woff2"]
    for command in COMMANDS:
        assert completions(command, "--") == options_of(command)


def test_the_manual_states_every_limit():
    header, page = (ROOT / "lib" / "fontcurve" / "limits.h").read_text(), (ROOT / "docs" / "limits.md").read_text()
    stated = {name: value.replace(",", "") for name, value in re.findall(r"`(FCV_MAX_\w+)` \| ([\d,e]+)", page)}
    assert stated == dict(re.findall(r"#define (FCV_MAX_\w+) +(\w+)", header))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target in re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text()):
        assert (page.parent / target).exists(), target


def examples(page):
    return "".join(re.findall(r"^```sh\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL))


@pytest.mark.skipif(not built_with("brotli") or not built_with("harfbuzz"), reason="needs Brotli and HarfBuzz")
@pytest.mark.parametrize("page", filter(examples, PAGES), ids=lambda page: page.name)
def test_the_examples_run(page, tmp_path):
    shutil.copytree(FONTS, tmp_path / "fonts", copy_function=shutil.copyfile)
    (tmp_path / "fonts").chmod(0o755)
    environment = {**os.environ, "PATH": f"{PROGRAM.parent}:{os.environ['PATH']}", "HOME": str(tmp_path)}
    done = subprocess.run(["bash", "-e", "-o", "pipefail", "-c", examples(page)], cwd=tmp_path, env=environment,
                          stdin=subprocess.DEVNULL, capture_output=True)
    assert done.returncode == 0, done.stderr.decode(errors="replace")
