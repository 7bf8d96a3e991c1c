"""The still picture of the propeller. Its facets are painted from the farthest to the nearest."""

import io

import numpy as np
from PIL import Image, ImageDraw

from propdesign.arrays import Floats
from propdesign.report.solid_model import BRONZE, TILT, YAW, SolidModel

_PIXELS = 640
_FINER = 2  # it is painted so much larger, and reduced, to smooth its edges
_ROOM = 1.06  # radii from the middle to the picture's edge
_LIGHT = np.array([-0.45, 0.6, 0.66])  # to the right, up, and towards the viewer; the page's viewer has the same


def to_png(solid: SolidModel) -> bytes:
    turned = [_about_the_shaft(2 * np.pi * number / solid.blades) for number in range(solid.blades)]
    grids = [solid.hub, *(side @ turn.T for turn in turned for side in solid.blade)]
    facets = np.concatenate([_facets(grid @ _view().T) for grid in grids])
    normals = np.cross(facets[:, 2] - facets[:, 0], facets[:, 3] - facets[:, 1])
    seen = normals[:, 2] > 0
    facets, normals = facets[seen], normals[seen] / np.linalg.norm(normals[seen], axis=1, keepdims=True)

    size = _FINER * _PIXELS
    corners = (size / 2 * (1 + facets[..., :2] * (1, -1) / _ROOM)).reshape(-1, 8)
    order = np.argsort(facets[..., 2].mean(axis=1), kind="stable")
    image = Image.new("RGB", (size, size), "white")
    pen = ImageDraw.Draw(image)
    for outline, colour in zip(corners[order].tolist(), _shades(normals)[order].astype(int).tolist(), strict=True):
        pen.polygon(outline, fill=tuple(colour))
    stream = io.BytesIO()
    image.reduce(_FINER).save(stream, "PNG", compress_level=3)
    return stream.getvalue()


def _about_the_shaft(angle: float) -> Floats:
    return np.array([[1, 0, 0], [0, np.cos(angle), -np.sin(angle)], [0, np.sin(angle), np.cos(angle)]])


def _view() -> Floats:
    """Its rows point to the right, up, and towards the viewer."""
    yaw, tilt = np.radians([YAW, TILT])
    towards = np.array([-np.cos(yaw) * np.cos(tilt), -np.sin(yaw) * np.cos(tilt), np.sin(tilt)])
    right = np.array([np.sin(yaw), -np.cos(yaw), 0])
    return np.array([right, np.cross(towards, right), towards])


def _facets(grid: Floats) -> Floats:
    return np.stack([grid[:-1, :-1], grid[1:, :-1], grid[1:, 1:], grid[:-1, 1:]], axis=2).reshape(-1, 4, 3)


def _shades(normals: Floats) -> Floats:
    """Red, green and blue, lit by a lamp and from the viewer, with a metal's highlight."""
    halfway = (_LIGHT + np.array([0, 0, 1])) / np.linalg.norm(_LIGHT + np.array([0, 0, 1]))
    matt = 0.28 + 0.5 * np.maximum(normals @ _LIGHT, 0) + 0.32 * normals[:, 2]
    shine = 70 * np.maximum(normals @ halfway, 0) ** 24
    return np.minimum(np.outer(matt, BRONZE) + shine[:, None], 255)
