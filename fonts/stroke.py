"""Expands the centre lines of skeletons.py into outlines. A stroke has the same segments at every weight."""

import cmath
import math
import re
from dataclasses import dataclass
from typing import Optional

from skeletons import Skeleton

Segment = tuple[complex, ...]  # the two points of a line, or the four of a cubic
Contour = list[Segment]

REGULAR_STEM = 80
CONTRAST = 0.86  # the pen's height over its width; strokes are drawn in a space stretched to make it round
FULLNESS = 1.03  # of curves, against circular arcs
TAPER = 0.7  # of a curve where it runs into a stem
DOT = 1.28  # against the pen
HEADINGS = {"r": 1 + 0j, "u": 1j, "l": -1 + 0j, "d": -1j}


@dataclass
class Node:
    place: complex
    heading: Optional[complex]
    buried: bool
    curved: bool = False  # whether a curve leaves it


@dataclass
class Piece:
    """A line or curve of a centre line, with the heading and the pen's radius at each end."""

    ends: tuple[complex, complex]
    headings: tuple[complex, complex]
    radii: tuple[float, float]
    curved: bool

    def reversed(self) -> "Piece":
        first, last = self.headings
        return Piece((self.ends[1], self.ends[0]), (-last, -first), (self.radii[1], self.radii[0]), self.curved)


def cross(a: complex, b: complex) -> float:
    return (a.conjugate() * b).imag


def unit(vector: complex) -> complex:
    return vector / abs(vector)


def curve(start: complex, leaving: complex, end: complex, arriving: complex, fullness: float = 1) -> Segment:
    """The cubic that reaches as far toward the crossing of its tangents as a circular arc would."""
    turn = abs(cmath.phase(arriving / leaving))
    reach = fullness * 4 / 3 * math.tan(turn / 4) / math.tan(turn / 2)
    ahead = cross(end - start, arriving) / cross(leaving, arriving)
    behind = cross(leaving, end - start) / cross(leaving, arriving)
    if min(ahead, behind) <= 0:
        raise ValueError(f"no simple curve runs from {start:.0f} to {end:.0f}")
    return start, start + leaving * ahead * reach, end - arriving * behind * reach, end


def arc(centre: complex, radius: float, first: complex, last: complex) -> Contour:
    """Counter-clockwise between two directions, with a point at each extreme that is not next to an end."""
    start = cmath.phase(first)
    end = start + cmath.phase(last / first) % math.tau
    extremes = [quarter * math.pi / 2 for quarter in range(-2, 7)]
    stops = [start, *(angle for angle in extremes if start + 0.07 < angle < end - 0.07), end]
    rays = [cmath.rect(1, angle) for angle in stops]
    return [curve(centre + radius * a, a * 1j, centre + radius * b, b * 1j) for a, b in zip(rays, rays[1:])]


def right_edge(pieces: list[Piece], closed: bool) -> Contour:
    """Corners are round on the outside and sharp on the inside."""
    ends = [[end - 1j * heading * r for end, heading, r in zip(p.ends, p.headings, p.radii)] for p in pieces]
    joins: list[Contour] = [[] for _ in pieces]
    for i in range(0 if closed else 1, len(pieces)):
        before, after = pieces[i - 1].headings[1], pieces[i].headings[0]
        corner, radius = pieces[i].ends[0], pieces[i].radii[0]
        if cross(before, after) > 1e-6:
            joins[i] = arc(corner, radius, -1j * before, -1j * after)
        else:
            ends[i - 1][1] = ends[i][0] = corner - 2j * radius / (before + after).conjugate()
    edge: Contour = []
    for piece, (start, end), join in zip(pieces, ends, joins):
        leaving, arriving = piece.headings
        edge += [*join, curve(start, leaving, end, arriving, FULLNESS) if piece.curved else (start, end)]
    return edge


def pieces_between(nodes: list[Node], radius: float) -> list[Piece]:
    lines = {i: unit(b.place - a.place) for i, (a, b) in enumerate(zip(nodes, nodes[1:])) if not a.curved}
    pieces = []
    for i, (a, b) in enumerate(zip(nodes, nodes[1:])):
        if a.curved:
            headings = a.heading or lines[i - 1], b.heading or lines[i + 1]
            radii = radius * (TAPER if a.buried else 1), radius * (TAPER if b.buried else 1)
        else:
            headings, radii = (lines[i], lines[i]), (radius, radius)
        pieces.append(Piece((a.place, b.place), headings, radii, a.curved))
    return pieces


def expand(nodes: list[Node], radius: float) -> list[Contour]:
    if len(nodes) == 1:
        size = radius * DOT
        rays = [complex(ray.real, ray.imag / CONTRAST) * size for ray in (-1j, 1, 1j, -1, -1j)]
        return [[curve(nodes[0].place + a, unit(b), nodes[0].place + b, -unit(a)) for a, b in zip(rays, rays[1:])]]
    closed = nodes[0] is nodes[-1]
    forward = pieces_between(nodes, radius)
    backward = [piece.reversed() for piece in reversed(forward)]
    there, back = right_edge(forward, closed), right_edge(backward, closed)
    if closed:
        return [there, back]

    def cap(node: Node, heading: complex, start: complex, end: complex) -> Contour:
        return [(start, end)] if node.buried else arc(node.place, radius, -1j * heading, 1j * heading)

    far = cap(nodes[-1], forward[-1].headings[1], there[-1][-1], back[0][0])
    near = cap(nodes[0], backward[-1].headings[1], back[-1][-1], there[0][0])
    return [there + far + back + near]


def parse(stroke: str, height: int, stem: float) -> list[Node]:
    """Heavier weights are wider, and their centre lines lie further from the lines that the ink touches."""
    inset, widening = stem / 2 * CONTRAST, 1 + (stem - REGULAR_STEM) * 0.0011
    nodes: list[Node] = []
    for word in stroke.split():
        if word == "~":
            nodes[-1].curved = True
        elif word == "cycle":
            nodes.append(nodes[0])
        elif match := re.fullmatch(r"(!?)([-.\d]+),([-.\d]+)(?:([udlr])|@([-\d]+))?", word):
            buried, x, y, letter, degrees = match.groups()
            raised = float(y) + inset * (1 - 2 * min(max(float(y) / height, 0), 1))
            heading = cmath.rect(1, math.radians(float(degrees))) if degrees else HEADINGS.get(letter)
            nodes.append(Node(complex(float(x) * widening, raised / CONTRAST), heading, bool(buried)))
        else:
            raise ValueError(f"cannot read {word!r}")
    return nodes


def draw(skeleton: Skeleton, stem: float) -> list[Contour]:
    """Outer contours run counter-clockwise. Strokes overlap where they meet."""
    strokes = [parse(stroke, skeleton.height, stem) for stroke in skeleton.drawing.split("|")]
    contours = [contour for nodes in strokes for contour in expand(nodes, stem / 2 * skeleton.pen)]
    return [[tuple(complex(p.real, p.imag * CONTRAST) for p in segment) for segment in c] for c in contours]
