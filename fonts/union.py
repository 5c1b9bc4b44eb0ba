"""Removes overlaps from the sample's outlines, whose edges cross but never run along each other."""

import itertools
from collections.abc import Iterator

from fontTools.misc.bezierTools import splitCubicAtT

from stroke import Contour, Segment, cross, unit

STEPS = 64  # of the polyline that stands in for a curve


def point_at(segment: Segment, t: float) -> complex:
    while len(segment) > 1:
        segment = tuple(a + (b - a) * t for a, b in zip(segment, segment[1:]))
    return segment[0]


def chords(segment: Segment) -> list[tuple[complex, complex]]:
    steps = STEPS if len(segment) > 2 else 1
    points = [point_at(segment, i / steps) for i in range(steps + 1)]
    return list(zip(points, points[1:]))


def apart(a: Segment, b: Segment) -> bool:
    """Whether a horizontal or vertical line separates them."""
    return any(max((p * turn).real for p in a) <= min((p * turn).real for p in b) for turn in (1, 1j, -1, -1j))


def crossings(first: Segment, second: Segment) -> Iterator[tuple[float, float]]:
    ours, theirs = chords(first), chords(second)
    for (i, (a, b)), (j, (c, d)) in itertools.product(enumerate(ours), enumerate(theirs)):
        if abs(area := cross(b - a, d - c)) > 1e-9:
            s, t = cross(c - a, d - c) / area, cross(c - a, b - a) / area
            if 0 <= s < 1 and 0 <= t < 1:
                yield (i + s) / len(ours), (j + t) / len(theirs)


def split(segment: Segment, cuts: list[float]) -> list[Segment]:
    cuts = sorted(t for t in cuts if 1e-4 < t < 1 - 1e-4)
    if len(segment) > 2:
        parts = splitCubicAtT(*((p.real, p.imag) for p in segment), *cuts)
        return [tuple(complex(*p) for p in part) for part in parts]
    points = [point_at(segment, t) for t in (0, *cuts, 1)]
    return list(zip(points, points[1:]))


def winding(point: complex, edges: list[tuple[complex, complex]]) -> int:
    spanning = ((a, b) for a, b in edges if (a.imag <= point.imag) != (b.imag <= point.imag))
    return sum(1 if cross(b - a, point - a) > 0 else -1 for a, b in spanning) // 2


def chain(pieces: list[Segment]) -> list[Contour]:
    contours: list[Contour] = []
    while pieces:
        contour = [pieces.pop(0)]
        while abs(contour[-1][-1] - contour[0][0]) > 0.5:
            following = min(pieces, key=lambda piece: abs(piece[0] - contour[-1][-1]))
            if abs(following[0] - contour[-1][-1]) > 0.5:
                raise ValueError(f"the outline breaks off at {contour[-1][-1]:.0f}")
            pieces.remove(following)
            contour.append(following)
        contours.append([segment for segment in contour if abs(segment[-1] - segment[0]) > 1.5])
    return contours


def union(contours: list[Contour]) -> list[Contour]:
    """Cuts the segments where they cross, and keeps the pieces that have no ink on their right."""
    segments = [segment for contour in contours for segment in contour]
    cuts: list[list[float]] = [[] for _ in segments]
    for (i, first), (j, second) in itertools.combinations(enumerate(segments), 2):
        for s, t in [] if apart(first, second) else crossings(first, second):
            cuts[i].append(s)
            cuts[j].append(t)
    edges = [chord for segment in segments for chord in chords(segment)]
    pieces = [piece for segment, at in zip(segments, cuts) for piece in split(segment, at)]
    return chain([p for p in pieces if winding(point_at(p, 0.5) - 0.05j * unit(p[-1] - p[0]), edges) == 0])
