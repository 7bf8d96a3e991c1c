"""Writes a blade in the formats that propdesign reads. The conventions are worked out here anew, from the formats."""

import numpy as np

from propdesign.geometry.table import BladeTable

STATIONS = np.array([0, 0.005, 0.0125, 0.025, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 1])


def sections(table: BladeTable):
    """Stations, back and face over the chord at each radius: its offsets, or else those of its named form."""
    own = {round(each.radius, 6): (each.stations, each.back, each.face) for each in table.offsets}
    stations = table.offsets[0].stations if own else STATIONS
    for radius, thickness, camber in zip(table.radii, *over_chord(table), strict=True):
        form = table.blades.section(float(radius))
        middle, half = camber * form.camber(stations) / form.camber_height, thickness * form.thickness(stations) / 2
        yield own.get(round(radius, 6), (stations, middle + half, middle - half))


def over_chord(table):
    """t/c and f/c, which are zero where there is no chord."""
    chord = np.where(table.chord > 0, table.chord, np.inf)
    return table.thickness / chord, table.camber / chord


def leading_edge(table):
    """Over the diameter, ahead of the generator line: half the chord, less the skew's share of a turn of the helix."""
    return table.chord / 2 - table.skew / (2 * np.pi) * np.hypot(np.pi * table.radii, table.pitch)


def total_rake(table):
    return table.rake + table.pitch * np.degrees(table.skew) / 360


def ist(table, diameter, hub=None, area_ratio=None, four_columns=False):
    shapes = list(sections(table))
    hub, area_ratio = hub or table.radii[0], area_ratio or table.blades.area_ratio[0]
    radial = table.radii, table.chord, table.pitch, total_rake(table), np.degrees(table.skew), *over_chord(table)
    lines = ["PROPGEOM", "Test blade", "", f"{diameter} {hub * diameter:.6f} {table.count} {area_ratio:.3f}"]
    lines += [f"{len(table.radii)} {len(shapes[0][0])}", *_lines(*radial)]
    for x, back, face in shapes:
        lines += _lines(x, back, x, face) if four_columns else _lines(x, back, face)
    return "\n".join(lines) + "\n"


def pff(table, diameter, scale=1.0, hand=1):
    shapes, size = list(sections(table)), 1000 * diameter
    lines = ["*** PFF 2.0 ***", "test", "", "", "", "*/ Standard - Geometrie", "", "", ""]
    lines += ["* PropDiameter / HubDiameter / Scale / ExpArRatio / BladeM"]
    lines += [_fortran(size, size * table.radii[0], scale, table.blades.area_ratio[0], 0)]
    lines += ["* MomentInert / ShaftPower /", _fortran(0, 0)]
    lines += ["* No.Blades / Material / No.Radii / No.CordPart / Orientation /"]
    lines += [f"{table.count} 0 {len(table.radii)} {len(shapes[0][0])} {hand}"]
    second = size * np.c_[table.pitch, leading_edge(table), table.camber, table.thickness, table.rake]
    for radius, chord, values, (x, back, face) in zip(table.radii, size * table.chord, second, shapes, strict=True):
        lines += ["* r/R / r / CordLength /", _fortran(radius, radius * size / 2, chord)]
        lines += ["* Pitch / DistLeaEdge / MaxCamber / MaxThick / Rake", _fortran(*values)]
        lines += ["* Station / Dist.SucS / Dist.PressS /", *map(_fortran, x, chord * back, chord * face)]
    return "\n".join([*lines, "*) Propeller Geometry (Standard)", "*))", ""])


def openprop(table, diameter, thickness="NACA66 (DTRC Modified)", mean_line="NACA a=0.8"):
    angle = np.degrees(np.arctan(table.pitch / (np.pi * table.radii)))
    lines = ["\t\t Test_Geometry.txt", "", "\t\t Propeller Geometry Table", "", "Date and time: 01-Jan-2020", ""]
    lines += [f"Propeller Diameter \t = {diameter:.4f} m", f"Number of Blades   \t = {table.count}"]
    lines += ["Propeller Speed \t = 600 RPM", f"Propeller Hub Diameter \t = {diameter * table.radii[0]:.4f} m"]
    lines += [f"Meanline  Type: {mean_line}", f"Thickness Type: {thickness}", " "]
    lines += [" r/R\t  c/D\t  t0/c\t   f0/c\t P/D\t pitch\t skew \t rake/D", "\t\t\t\t\t (deg)\t (deg)\t"]
    lines += _lines(
        table.radii, table.chord, *over_chord(table), table.pitch, angle, np.degrees(table.skew), table.rake
    )
    return "\n".join([*lines, " ", "r/R  \t [ ], radial position / propeller radius", ""])


def standard_columns(table):
    """Those of the standard radial table, by title."""
    values = table.radii, table.chord, table.pitch, *over_chord(table), np.degrees(table.skew), table.rake
    return dict(zip(("r_R", "c_D", "P_D", "t_c", "f_c", "skew_deg", "rake_D"), map(np.copy, values), strict=True))


def long_columns(table):
    """The standard columns, repeated for each station, and the offsets."""
    x, back, face = np.hstack(list(sections(table)))
    repeated = {title: values.repeat(len(x) // len(values)) for title, values in standard_columns(table).items()}
    return repeated | {"x_c": x, "y_back_c": back, "y_face_c": face}


def csv(columns):
    rows = zip(*columns.values(), strict=True)
    lines = (",".join(cell if isinstance(cell, str) else f"{cell:.7g}" for cell in row) for row in rows)
    return "\n".join([",".join(f'"{title}"' if "," in title else title for title in columns), *lines, ""])


def _lines(*columns):
    return ["  ".join(f"{value:.7f}" for value in row) for row in zip(*columns, strict=True)]


def _fortran(*values):
    return "  ".join(f"{value:.7E}" for value in values)
