"""The propeller as a solid. x is forward along the shaft, y to port and z up; the first blade points up."""

import numpy as np

from propdesign.arrays import Floats, Ints
from propdesign.result.records import Result

_SUNK = 0.9  # the root is carried into the hub, to this share of its radius, so that the two merge


def wrapped(result: Result) -> Floats:
    """One blade as (section, point, xyz), each section on its cylinder: from the nose over the back, and round."""
    geometry, rings = result.geometry, []
    for section in geometry.sections:
        radius = section.radius * result.subject.diameter_m / 2
        stations = np.r_[geometry.stations, geometry.stations[-2:0:-1]]
        along, height = section.nose_m - section.chord_m * stations, np.r_[section.back_m, section.face_m[-2:0:-1]]
        pitch_angle = np.arctan2(section.pitch_m, 2 * np.pi * radius)
        forward = (
            along * np.sin(pitch_angle) + height * np.cos(pitch_angle) - radius * np.tan(np.radians(geometry.rake_deg))
        )
        turn = (along * np.cos(pitch_angle) - height * np.sin(pitch_angle)) / radius
        # Going ahead, the top of a right-handed propeller moves to starboard.
        to_port = radius * np.sin(turn) * (-1 if result.handedness == "right" else 1)
        rings.append(np.column_stack([forward, to_port, radius * np.cos(turn)]))
    return np.array(rings)


def to_stl(result: Result) -> bytes:
    """Blades and a plain cylindrical hub as one watertight body: binary STL, in millimetres."""
    from manifold3d import Manifold, Mesh

    rings = 1000 * wrapped(result)
    rings = np.concatenate([rings[:1] * [1, _SUNK, _SUNK], rings[:1] * [1, 1.01, 1.01], rings[1:]])
    faces = _faces(*rings.shape[:2])
    corners = rings.reshape(-1, 3)[faces]
    faces = faces if np.linalg.det(corners).sum() > 0 else faces[:, ::-1]
    blade = Manifold(Mesh(rings.reshape(-1, 3).astype(np.float32), np.ascontiguousarray(faces, dtype=np.uint32)))
    aft, length = rings[0, :, 0].min(), np.ptp(rings[0, :, 0])
    radius = 500 * result.geometry.hub_ratio * result.subject.diameter_m
    hub = Manifold.cylinder(1.2 * length, radius, radius, 90)
    body = hub.rotate((0, 90, 0)).translate((aft - 0.1 * length, 0, 0))
    for number in range(result.subject.blades):
        body += blade.rotate((360 * number / result.subject.blades, 0, 0))

    mesh = body.to_mesh()
    corners = np.asarray(mesh.vert_properties)[:, :3][np.asarray(mesh.tri_verts)]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    facets = np.zeros(len(corners), dtype=[("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attributes", "<u2")])
    facets["normal"], facets["corners"] = (
        normals / np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-30),
        corners,
    )
    assumed = b"; assumed geometry, not this propeller's own blade" if result.geometry.assumed else b""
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
