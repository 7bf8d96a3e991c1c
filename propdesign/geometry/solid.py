"""The propeller as a solid. x is forward along the shaft, y to port and z up; the first blade points up."""

import numpy as np

from propdesign.arrays import Floats, Ints
from propdesign.geometry.offsets import Offsets

_MILLIMETRES = 1000
# The root section is repeated at these shares of the hub's radius, inside it and just proud of it, so the two merge.
_SUNK, _PROUD = 0.9, 1.01
_HUB_OVERHANG = 0.1  # at each end, over the root's length along the shaft
_HUB_FACETS = 90


def wrapped(offsets: Offsets, hand: str) -> Floats:
    """One blade as (section, point, xyz), each section on its cylinder: from the leading edge over the back, and
    round."""
    radius = offsets.radii[:, None] * offsets.diameter / 2
    stations = np.r_[offsets.stations, offsets.stations[-2:0:-1]]
    along = offsets.leading_edge[:, None] - offsets.chord[:, None] * stations
    trailing_edge = (offsets.back[:, -1] + offsets.face[:, -1]) / 2
    height = np.c_[offsets.back[:, :-1], trailing_edge, offsets.face[:, -2:0:-1]]
    phi = np.arctan2(offsets.pitch[:, None], 2 * np.pi * radius)
    forward = along * np.sin(phi) + height * np.cos(phi) - offsets.rake[:, None]
    turn = (along * np.cos(phi) - height * np.sin(phi)) / radius
    # Going ahead, the top of a right-handed propeller moves to starboard.
    to_port = radius * np.sin(turn) * (-1 if hand == "right" else 1)
    return np.stack([forward, to_port, radius * np.cos(turn)], axis=-1)


def to_stl(offsets: Offsets, hand: str) -> bytes:
    """Blades and a plain cylindrical hub as one watertight body: binary STL, in millimetres."""
    from manifold3d import Manifold, Mesh

    rings = _MILLIMETRES * wrapped(offsets, hand)
    rings = np.concatenate([rings[:1] * [1, _SUNK, _SUNK], rings[:1] * [1, _PROUD, _PROUD], rings[1:]])
    faces = _faces(*rings.shape[:2])
    corners = rings.reshape(-1, 3)[faces]
    faces = faces if np.linalg.det(corners).sum() > 0 else faces[:, ::-1]
    blade = Manifold(Mesh(rings.reshape(-1, 3).astype(np.float32), np.ascontiguousarray(faces, dtype=np.uint32)))
    aft, length = rings[0, :, 0].min(), np.ptp(rings[0, :, 0])
    radius = _MILLIMETRES * offsets.radii[0] * offsets.diameter / 2
    hub = Manifold.cylinder((1 + 2 * _HUB_OVERHANG) * length, radius, radius, _HUB_FACETS)
    body = hub.rotate((0, 90, 0)).translate((aft - _HUB_OVERHANG * length, 0, 0))
    for number in range(offsets.blades):
        body += blade.rotate((360 * number / offsets.blades, 0, 0))

    mesh = body.to_mesh()
    corners = np.asarray(mesh.vert_properties)[:, :3][np.asarray(mesh.tri_verts)]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    facets = np.zeros(len(corners), dtype=[("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attributes", "<u2")])
    facets["normal"], facets["corners"] = (
        normals / np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-30),
        corners,
    )
    assumed = b"; assumed geometry, not this propeller's own blade" if offsets.assumed else b""
    return (b"propdesign, millimetres" + assumed).ljust(80) + len(facets).to_bytes(4, "little") + facets.tobytes()


def _faces(rings: int, points: int) -> Ints:
    """Triangles between the rings, and across the first and the last from back to face."""
    here = (np.arange(rings - 1)[:, None] * points + np.arange(points)).ravel()
    onward = here - here % points + (here + 1) % points
    skin = np.r_[np.c_[here, onward, onward + points], np.c_[here, onward + points, here + points]]
    back = np.arange(points // 2)
    cap = np.r_[
        np.c_[back + 1, back, points - back][1:], np.c_[back + 1, (points - back) % points, points - back - 1][:-1]
    ]
    return np.r_[skin, cap, cap[:, ::-1] + (rings - 1) * points]
