"""A second opinion on outlines: fontTools reads them, and distances are found by dense sampling."""

import subprocess

import numpy as np
from fontTools.pens.basePen import BasePen
from fontTools.ttLib import TTFont
from scipy.spatial import cKDTree

# The polylines stay this close to their curves, so a measured distance is within twice this of the true one.
SAG = 0.002


class CubicPen(BasePen):
    """Collects every segment as the four control points of a cubic."""

    def __init__(self, glyph_set):
        super().__init__(glyph_set)
        self.cubics = []

    def _moveTo(self, point):
        self.start = point

    def _lineTo(self, point):
        self.cubics.append(np.linspace(self._getCurrentPoint(), point, 4))

    def _curveToOne(self, *points):
        self.cubics.append(np.array([self._getCurrentPoint(), *points], dtype=float))

    def _closePath(self):
        if self._getCurrentPoint() != self.start:
            self._lineTo(self.start)

    _endPath = _closePath


def draw_truetype(font, name, pen):
    """fontTools' own drawing moves components by their side bearings, which engines do not."""
    glyf = font["glyf"]
    points, ends, flags = glyf[name].getCoordinates(glyf)
    shift = font["hmtx"][name][1] - getattr(glyf[name], "xMin", 0)
    for first, last in zip([0] + [end + 1 for end in ends], ends):
        ring = [(np.array(points[i]) + (shift, 0), flags[i] & 1) for i in range(first, last + 1)]
        for (before, before_on), (here, on), (after, after_on) in zip(ring[-1:] + ring, ring, ring[1:] + ring[:1]):
            if not on:
                start, end = before if before_on else (before + here) / 2, after if after_on else (here + after) / 2
                pen.cubics.append(np.array([start, (start + 2 * here) / 3, (end + 2 * here) / 3, end]))
            elif after_on:
                pen.cubics.append(np.linspace(here, after, 4))


class Shapes:
    """The glyphs of a font file by id, each as an array of cubics."""

    def __init__(self, path, location=None, face=0):
        self.font = TTFont(path, fontNumber=face)
        self.names = self.font.getGlyphOrder()
        self.glyph_set = self.font.getGlyphSet(location=location)
        self.static_truetype = "glyf" in self.font and not location

    def __getitem__(self, glyph):
        pen = CubicPen(self.glyph_set)
        if self.static_truetype:
            draw_truetype(self.font, self.names[glyph], pen)
        else:
            self.glyph_set[self.names[glyph]].draw(pen)
        return np.array([cubic for cubic in pen.cubics if np.ptp(cubic, axis=0).max() > 1e-9]).reshape(-1, 4, 2)


def chords(cubics):
    """The starts and ends of chords, none longer than 8 units, along the cubics."""
    starts, ends = [], []
    for cubic in cubics:
        bend = np.linalg.norm(np.diff(cubic, 2, axis=0), axis=1).max()
        longest = np.linalg.norm(np.diff(cubic, axis=0), axis=1).max()
        t = np.linspace(0, 1, int(max(np.sqrt(0.75 * bend / SAG), 3 * longest / 8)) + 2)[:, None]
        points = (1 - t) ** 3 * cubic[0] + 3 * t * (1 - t) * ((1 - t) * cubic[1] + t * cubic[2]) + t**3 * cubic[3]
        starts.append(points[:-1])
        ends.append(points[1:])
    return np.concatenate(starts), np.concatenate(ends)


def farthest(points, starts, ends):
    def reach(points, near):
        along, offset = (ends - starts)[near], points[:, None] - starts[near]
        t = np.clip((offset * along).sum(-1) / np.maximum((along * along).sum(-1), 1e-30), 0, 1)
        return np.linalg.norm(offset - t[..., None] * along, axis=-1).min(axis=1)

    # The nearest few chords give an upper bound; all chords settle the points that might be farthest.
    near = cKDTree((starts + ends) / 2).query(points, k=list(range(1, min(4, len(starts)) + 1)))[1]
    bounds, worst = reach(points, near), 0.0
    for i in np.argsort(-bounds):
        if bounds[i] <= worst:
            break
        worst = max(worst, reach(points[i:i + 1], np.arange(len(starts))[None])[0])
    return worst


def distance(one, other):
    """The two-sided distance between two glyphs."""
    if not len(one) or not len(other):
        return 0.0 if len(one) == len(other) else np.inf
    a, b = chords(one), chords(other)
    return max(farthest(a[0], *b), farthest(b[0], *a))


def worst_distance(one, other, most_glyphs=150):
    """The largest distance between like-numbered glyphs, over an even spread of them."""
    assert len(one.names) == len(other.names)
    step = -(-len(one.names) // most_glyphs)
    return max(distance(one[glyph], other[glyph]) for glyph in range(0, len(one.names), step))


def area(cubics):
    """Positive where the contours run counter-clockwise."""
    starts, ends = chords(cubics)
    return float((starts[:, 0] * ends[:, 1] - starts[:, 1] * ends[:, 0]).sum() / 2)


def assert_sanitary(path):
    done = subprocess.run(["ots-sanitize", path], capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr


def shaped(path, text, *options):
    command = ["hb-shape", "--no-glyph-names", "--font-funcs=ot", *options, str(path), text]
    return subprocess.run(command, capture_output=True, check=True).stdout
