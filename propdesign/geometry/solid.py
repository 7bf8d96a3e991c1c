"""The propeller as a solid. x is forward along the shaft, y to port and z up; the first blade points up."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from propdesign.arrays import Floats, Ints
from propdesign.geometry.offsets import Offsets
from propdesign.geometry.smooth import finer_radii, has_a_blunt_trailing_edge, refined

MILLIMETRES = 1000
SUNK = 0.98  # of the hub's radius: the blade goes on into the hub, so that the two merge
_PROUD = 1.01  # likewise, the first ring of facets outside it: one on the hub itself would leave slivers
_HUB_OVERHANG = 0.1  # at each end, over the root's length along the shaft
_HUB_FACETS = 90


@dataclass(frozen=True)
class Hub:
    """A plain cylinder, in millimetres."""

    radius: float
    aft: float  # x of its after end
    length: float

    @property
    def volume(self) -> float:
        return np.pi * self.radius**2 * self.length


def hub_of(offsets: Offsets) -> Hub:
    root = MILLIMETRES * wrapped(offsets, "right")[0, :, 0]
    length = float(np.ptp(root))
    radius = MILLIMETRES * offsets.radii[0] * offsets.diameter / 2
    return Hub(radius, root.min() - _HUB_OVERHANG * length, (1 + 2 * _HUB_OVERHANG) * length)


def wrapped(offsets: Offsets, hand: str) -> Floats:
    """One blade as (section, point, xyz), each section on its cylinder: from the leading edge over the back, and
    round."""
    stations = np.r_[offsets.stations, offsets.stations[-2:0:-1]]
    trailing_edge = (offsets.back[:, -1] + offsets.face[:, -1]) / 2
    return placed(offsets, hand, stations, np.c_[offsets.back[:, :-1], trailing_edge, offsets.face[:, -2:0:-1]])


def back_and_face(offsets: Offsets, hand: str) -> tuple[Floats, Floats]:
    """Each as (section, station, xyz), in millimetres. A blunt trailing edge stays blunt."""
    back, face = (placed(offsets, hand, offsets.stations, side) for side in (offsets.back, offsets.face))
    return MILLIMETRES * back, MILLIMETRES * face


def placed(offsets: Offsets, hand: str, stations: Floats, height: Floats) -> Floats:
    """As (section, station, xyz): the points at these heights above each section's pitch line."""
    radius = offsets.radii[:, None] * offsets.diameter / 2
    along = offsets.leading_edge[:, None] - offsets.chord[:, None] * stations
    phi = np.arctan2(offsets.pitch[:, None], 2 * np.pi * radius)
    forward = along * np.sin(phi) + height * np.cos(phi) - offsets.rake[:, None]
    turn = (along * np.cos(phi) - height * np.sin(phi)) / radius
    # Going ahead, the top of a right-handed propeller moves to starboard.
    to_port = radius * np.sin(turn) * (-1 if hand == "right" else 1)
    return np.stack([forward, to_port, radius * np.cos(turn)], axis=-1)


def faceted_blade(offsets: Offsets, hand: str) -> Any:
    """The first, as a Manifold in millimetres."""
    from manifold3d import Manifold, Mesh

    root, radii = offsets.radii[0], finer_radii(offsets.radii)
    radii = np.r_[SUNK * root, _PROUD * root, radii[radii > _PROUD**2 * root]]
    sides = np.array(back_and_face(refined(offsets, radii), hand))
    points, triangles = (
        sides.reshape(-1, 3),
        _triangles(sides.shape[1], sides.shape[2], has_a_blunt_trailing_edge(offsets)),
    )
    if np.linalg.det(points[triangles]).sum() < 0:
        triangles = triangles[:, ::-1]
    return Manifold(Mesh(points.astype(np.float32), np.ascontiguousarray(triangles, dtype=np.uint32)))


def faceted(offsets: Offsets, hand: str) -> Any:
    """Blades and hub as one Manifold."""
    from manifold3d import Manifold

    blade, hub = faceted_blade(offsets, hand), hub_of(offsets)
    body = Manifold.cylinder(hub.length, hub.radius, hub.radius, _HUB_FACETS)
    body = body.rotate((0, 90, 0)).translate((hub.aft, 0, 0))
    for number in range(offsets.blades):
        body += blade.rotate((360 * number / offsets.blades, 0, 0))
    return body


def caption(offsets: Offsets) -> str:
    """For the head of a file."""
    return "propdesign, millimetres" + ("; assumed geometry, not this propeller's own blade" if offsets.assumed else "")


def to_stl(offsets: Offsets, hand: str) -> bytes:
    """Blades and a plain cylindrical hub as one watertight body: binary STL, in millimetres."""
    mesh = faceted(offsets, hand).to_mesh()
    corners = np.asarray(mesh.vert_properties)[:, :3][np.asarray(mesh.tri_verts)]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    facets = np.zeros(len(corners), dtype=[("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attributes", "<u2")])
    facets["normal"], facets["corners"] = (
        normals / np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-30),
        corners,
    )
    return caption(offsets).encode().ljust(80) + len(facets).to_bytes(4, "little") + facets.tobytes()


def _triangles(sections: int, stations: int, blunt: bool) -> Ints:
    """Over back and face, and from one to the other across root, tip and trailing edge.

    Back and face are divided along the same diagonals. Otherwise the twist of a thin blade would eat its thickness.
    """
    back, face = np.arange(2 * sections * stations).reshape(2, sections, stations)
    face[:, 0] = back[:, 0]
    if not blunt:
        face[:, -1] = back[:, -1]

    def over(grid: Ints) -> Ints:
        a, b, c, d = grid[:-1, :-1], grid[:-1, 1:], grid[1:, 1:], grid[1:, :-1]
        return np.stack([a, b, c, a, c, d], axis=-1).reshape(-1, 3)

    root, tip, trailing_edge = (
        np.array([face[0], back[0]]),
        np.array([back[-1], face[-1]]),
        np.c_[back[:, -1], face[:, -1]],
    )
    triangles = np.r_[over(back), over(face)[:, ::-1], over(root), over(tip), over(trailing_edge)]
    return triangles[(triangles != np.roll(triangles, 1, axis=1)).all(axis=1)]
