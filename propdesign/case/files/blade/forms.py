"""Chooses the form of the sections of a blade that has no offsets."""

import re

_NAMES = {"naca66": "NACA 66 (TMB modified)", "naca16": "NACA 16"}
_OTHERWISE = "If the sections are otherwise, give section_form or offsets under [propeller]."


def section_form(stated: str | None, named: tuple[str, str] | None) -> tuple[str, list[str]]:
    """The form, and cautions. `stated` is the case's; `named` are the file's words for thickness and mean line."""
    if stated:
        return stated, []
    if not named:
        taken = f"{_NAMES['naca66']} on the a = 0.8 mean line was taken"
        return "naca66", [f"The file does not give the form of its sections, so {taken}. {_OTHERWISE}"]
    thickness, mean_line = ("".join(each.lower().split()) for each in named)
    # Like NACA 16, the elliptical and parabolic forms are thickest at mid-chord.
    form = "naca16" if re.search("naca16|ellip|parab", thickness) else "naca66"
    if re.match("naca[16]6", thickness) and mean_line == "nacaa=0.8":
        return form, []
    return form, [
        f"The file's sections are {named[0]} on the {named[1]} mean line, which propdesign does not have. The "
        f"nearest was taken: {_NAMES[form]} on the a = 0.8 mean line. For the true shape, give offsets under "
        "[propeller]."
    ]
