"""Where the STL's blade lies in space: x is forward, y to port and z up."""

import io

import numpy as np
import pytest
import trimesh

import propdesign
from propdesign.geometry.blade import whole_span
from propdesign.geometry.offsets import offsets_of
from propdesign.geometry.smooth import finer_radii, refined
from propdesign.geometry.solid import hub_of, to_stl
from tests.cases import reference_table, ship, unthickened
from tests.own_blades import table_of

D, BLADES, AREA_RATIO, PITCH_RATIO = 7500, 3, 0.5, 1.1


@pytest.mark.parametrize(("hand", "top_moves_to_port"), [("right", -1), ("left", 1)])
def test_a_b_series_blade_rakes_aft_with_its_face_astern_and_its_leading_edge_first(tmp_path, hand, top_moves_to_port):
    propeller = {"blades": BLADES, "area_ratio": AREA_RATIO, "pitch_ratio": PITCH_RATIO}
    result = propdesign.check(unthickened(ship(propeller=propeller, installation={"handedness": hand})))
    x, y, z = trimesh.load(propdesign.save(result, tmp_path, formats=["stl"])[0]).vertices.T
    turned = np.arctan2(top_moves_to_port * y, z)  # from the top, the way it turns going ahead
    for row in reference_table("b_series_outline").query("Z == 3 and r_R >= 0.4").itertuples():
        radius = row.r_R * D / 2
        on = (np.abs(np.hypot(y, z) - radius) < 1) & (np.abs(turned) < np.pi / BLADES)
        # The cylinder unrolled, from the generator line. The helix of a screw that drives ahead climbs forward.
        unrolled = radius * turned[on] + 1j * (x[on] + radius * np.tan(np.radians(15)))
        from_helix = unrolled * np.exp(-1j * np.arctan(PITCH_RATIO * D / (2 * np.pi * radius)))
        along, forward = from_helix.real, from_helix.imag
        chord, thickness = row.K_chord * D * AREA_RATIO / BLADES, D * (row.Ar - row.Br * BLADES)
        assert (along.max(), along.min()) == pytest.approx((row.a_c * chord, (row.a_c - 1) * chord), abs=0.1)
        assert (forward.min(), forward.max()) == pytest.approx((0, thickness), abs=0.01 * thickness)
        assert (along.max() - along[forward.argmax()]) / chord == pytest.approx(row.b_c, abs=0.06)
        assert np.sum(forward < 0.01 * thickness) > 2 * np.sum(forward > 0.99 * thickness)  # the flat side is aft


@pytest.mark.parametrize("name", ["dtmb4119", "pptc"])  # a blunt trailing edge, and a sharp one
def test_the_stl_has_the_volume_of_the_exact_blade(name):
    blades = table_of(name).blades
    radii, x = whole_span(blades.hub_ratio), np.linspace(0, 1, 201) ** 2
    fullness = [np.trapezoid(blades.section(radius).thickness(x), x) for radius in radii.tolist()]
    exact = blades.count[0] * np.trapezoid(fullness * blades.chord(radii)[0] * blades.thickness(radii)[0], radii) / 2
    offsets = offsets_of(blades, 1.0)
    mesh = trimesh.load(io.BytesIO(to_stl(offsets, "right")), "stl")
    assert mesh.is_watertight
    assert (mesh.volume - hub_of(offsets).volume) / 1e9 == pytest.approx(exact, rel=0.005)


@pytest.mark.parametrize("name", ["dtmb4119", "kp505", "pptc"])
def test_between_its_offsets_the_smooth_blade_follows_the_exact_one(name):
    blades = table_of(name).blades
    offsets = offsets_of(blades, 1.0)
    fine = refined(offsets, finer_radii(offsets.radii))
    # A table's monotone cubic is flat where the blade is widest, and the smooth outline is not.
    assert fine.chord == pytest.approx(blades.chord(fine.radii)[0], abs=3e-3)
    assert fine.leading_edge == pytest.approx(blades.leading_edge(fine.radii)[0], abs=1.5e-3)
    depth = fine.back - fine.face
    forms = [blades.section(radius).thickness(fine.stations) for radius in fine.radii.tolist()]
    assert depth / fine.thickness[:, None] == pytest.approx(np.array(forms), abs=0.03)
    assert (np.diff(np.sign(np.diff(depth))) != 0).sum(axis=1).max() == 1  # it swells once, and tapers once
