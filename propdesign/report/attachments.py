"""The files that a job hands on: a case for each cure, the coordinates of new sections, and a designed blade."""

import numpy as np
import tomli_w

from propdesign.arrays import Floats
from propdesign.geometry.offsets import Offsets
from propdesign.report.shape import offsets_in
from propdesign.result.design_records import RadialTable
from propdesign.result.records import Result


def attachments(result: Result) -> dict[str, str]:
    if result.blade_design and result.orderable:
        table, case = result.subject.radial_table, result.blade_design.case
        blade = {"blade.csv": _radial(table) if table else _in_long_form(offsets_in(result))}
        return blade | ({"blade.toml": tomli_w.dumps(case)} if case else {})
    files = {
        f"cures/{each.kind}.toml": tomli_w.dumps(each.case)
        for each in result.options
        if each.cures and each.kind.isidentifier()
    }
    for design in result.sections:
        name, points = (
            f"sections/r{round(100 * design.radius)}",
            list(zip(design.new.outline.x, design.new.outline.y, strict=True)),
        )
        files[f"{name}.dat"] = f"propdesign section at {design.radius:g} R\n" + "".join(
            f"{x:.9f} {y:.9f}\n" for x, y in points
        )
        files[f"{name}.csv"] = "x,y\n" + "".join(f"{x:.9f},{y:.9f}\n" for x, y in points)
    return files


def _radial(table: RadialTable) -> str:
    """At a tip that has no chord, t/c and f/c are those of the radius before it, and t/D tells its thickness."""
    chord = np.array(table.chord)
    known = np.where(chord > 0, np.arange(len(chord)), len(chord) - 2)
    t_c, f_c = (np.array(each)[known] / chord[known] for each in (table.thickness, table.camber))
    columns = table.radius, chord, table.pitch, t_c, f_c, table.skew_deg, table.rake, table.thickness
    return _csv("r_R,c_D,P_D,t_c,f_c,skew_deg,rake_D,t_D", np.column_stack(columns))


def _in_long_form(offsets: Offsets) -> str:
    """For a blade whose sections are of no named form."""
    by_radius = np.array([offsets.chord, offsets.pitch, offsets.leading_edge, offsets.rake]) / offsets.diameter
    radial = np.repeat(np.c_[offsets.radii, by_radius.T], len(offsets.stations), axis=0)
    back, face = (np.ravel(each / offsets.chord[:, None]) for each in (offsets.back, offsets.face))
    rows = np.c_[radial, np.tile(offsets.stations, len(offsets.radii)), back, face]
    return _csv("r_R,c_D,P_D,le_distance_D,rake_D,x_c,y_back_c,y_face_c", rows)


def _csv(header: str, rows: Floats) -> str:
    return "\n".join([header, *(",".join(f"{each:.7f}" for each in row) for row in rows), ""])
