"""What command-line tests and benchmarks share: the built command, and where fonts are."""

import functools
import json
import os
import resource
import subprocess
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
FONTS = ROOT / "fonts"
BUILD = Path(os.environ.get("FONTCURVE_BUILD", ROOT / "build"))
PROGRAM = BUILD / "tools" / "fontcurve"
SANITIZED = "-fsanitize" in (BUILD / "Makefile").read_text()


def built_with(library):
    """Whether the build has an optional library: "brotli" or "harfbuzz"."""
    return f"#define HAVE_{library.upper()} 1" in (BUILD / "config.h").read_text()


def run(*arguments, status=0, **options):
    """Runs fontcurve, checks its exit status, and returns the process with its output as bytes."""
    if "input" not in options:
        options.setdefault("stdin", subprocess.DEVNULL)
    done = subprocess.run([PROGRAM, *map(str, arguments)], capture_output=True, **options)
    assert done.returncode == status, done.stderr.decode(errors="replace")
    return done


def run_json(*arguments, **options):
    """The one object that the command prints with --json."""
    return json.loads(run(*arguments, "--json", **options).stdout)


def refusal(*arguments, **options):
    """The message of a command that must end with status 2."""
    message = run(*arguments, status=2, **options).stderr.decode(errors="replace")
    assert message.startswith("fontcurve: "), message
    return message


def capped():
    """As a preexec_fn, limits the memory and processor time in which a bomb must be refused."""
    resource.setrlimit(resource.RLIMIT_CPU, (120, 120) if SANITIZED else (10, 10))
    if not SANITIZED:  # sanitizers reserve terabytes of addresses
        resource.setrlimit(resource.RLIMIT_AS, (512 << 20, 512 << 20))


@functools.cache
def system_font(name):
    """A font file that a Debian package installed."""
    found = sorted(path for top in ("/usr/share/fonts", "/usr/share/texmf/fonts") for path in Path(top).rglob(name))
    if not found:
        raise FileNotFoundError(f"{name} is not installed; ./quickstart.sh check or bench installs it")
    return found[0]


def best_time(command, runs=5):
    """The shortest wall time of a whole process, in seconds."""
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        subprocess.run(list(map(str, command)), check=True, capture_output=True)
        times.append(time.perf_counter() - start)
    return min(times)


def measure(command):
    """The wall time in seconds and the peak memory in MiB of one whole process."""
    # A child of this interpreter would start with the interpreter's memory as its peak.
    start = time.perf_counter()
    done = subprocess.run(["time", "-f", "%M", *map(str, command)], check=True, capture_output=True, text=True)
    return time.perf_counter() - start, int(done.stderr.split()[-1]) / 1024


def installed_program():
    """The command without libtool's wrapper script, whose start would spoil a timing."""
    real = PROGRAM.parent / ".libs" / PROGRAM.name
    if not real.exists():
        return PROGRAM
    os.environ["LD_LIBRARY_PATH"] = str(BUILD / "lib" / ".libs")
    return real
