"""The titles of a blade's tables, and what each says of its column's unit."""

import re
from dataclasses import replace

from propdesign.case import units
from propdesign.case.files.titles import Quantity, Title, Vocabulary

# The words for what a length may be divided by.
_DIVISORS = {"D": "d|dia|diam|diameter", "R": "r|radius", "c": "c|chord|chordlength"}
_ALLOWED = {
    "radius": "DR",
    "chord": "DR",
    "pitch": "DR",
    "thickness": "cDR",
    "camber": "cDR",
    "skew": "DR",
    "leading_edge": "cDR",
    "rake": "DR",
    "ahead": "DR",
    "station": "c",
    "back": "cDR",
    "face": "cDR",
}
_USUAL_RATIOS = {"radius": "R", "pitch": "D", "thickness": "c", "camber": "c"}  # as in "pitch ratio"
_GREATEST = "(0|o|m|max)?"
_LEADING_EDGE = "(le|leadingedge)"
FORWARD, AFT = {"forward", "forwards", "fwd", "upstream"}, {"aft", "backward", "backwards", "downstream"}


def _quantity(key: str, names: str, label: str = "") -> Quantity:
    """Single letters name most of them, so any word that is not known leaves a title in doubt."""
    divisors = "|".join(_DIVISORS[each] for each in _ALLOWED[key])
    return Quantity(key, label or key, vague=f"({names})((over|to|per)?({divisors}))?")


def _side(key: str, names: str, letters: str) -> Quantity:
    return _quantity(key, f"[yz]?({names})(side|surface)?[yz]?(abovethepitchline)?|[yz]({letters})")


_RADIUS = _quantity("radius", "r|radius|radii|radial(position|station)")
_OFFSETS = (
    _quantity("station", "x|station|chordwise(position|station)?"),
    _side("back", "back|upper|suction|ss", "b|u"),
    _side("face", "face|lower|pressure|ps", "f|l"),
)
RADIAL = Vocabulary(
    example="r_R, c_D, P_D, t_c, f_c, skew_deg, rake_D",
    quantities=(
        _RADIUS,
        _quantity("chord", "c|chord|chordlength"),
        _quantity("pitch", "p|pitch|pitchangle|phi|φ"),
        _quantity("thickness", f"(t|thk|thick|thickness){_GREATEST}"),
        _quantity("camber", f"(f|camber){_GREATEST}"),
        _quantity("skew", "skew|skewback|skewangle|(theta|θ)[sm]"),
        _quantity(
            "leading_edge",
            f"(dist|distance)?(of|to)?(the)?{_LEADING_EDGE}(dist|distance)?((to|from)(the)?(generator|reference))?",
            "leading-edge distance",
        ),
        _quantity("rake", "rake|rakeangle|x[ms]|i[gt]"),
        _quantity("ahead", "aheadofthegeneratorline", "distance ahead of the generator line"),
        *_OFFSETS,
    ),
    needed=(("radius",), ("chord", "ahead"), ("pitch",)),
    others={"induced": "the rake that skew induces", "hydrodynamic|beta|β": "an angle of the flow"},
    variants="|".join(sorted({*FORWARD, *AFT, "total", "generator", "generatrix"})),
    series="propeller|prop|design|variant|case",
    neutral="max|maximum|ratio|local|section|blade|expanded|line|positive|midchord|percent|pct|nondimensional|relative",
)
OFFSETS = replace(
    RADIAL,
    example="r_R, x_c, y_back_c, y_face_c",
    quantities=(_RADIUS, *_OFFSETS),
    needed=(("radius",), ("station",), ("back",), ("face",)),
)


def unit_of(title: Title, kind: units.Kind) -> str | None:
    """The title's unit, if it is of this kind."""
    return units.listed_spelling(title.unit, kind) if title.unit else None


def in_per_cent(title: Title) -> bool:
    return "%" in title.text or bool({"percent", "pct"} & set(title.words))


def divisor_of(title: Title) -> str | None:
    """What the title says that its length is divided by: "D", "R" or "c"."""
    assert title.quantity
    key = title.quantity.key
    # The c that ends "max t/c" is taken for a unit, degrees Celsius, when a title is parted into words.
    words = [*title.words, *(["c"] if title.unit.lower() == "c" else [])]
    named = [letter for letter in _ALLOWED[key] for word in words[1:] if re.fullmatch(_DIVISORS[letter], word)]
    if named:
        return named[-1]
    for letter in _ALLOWED[key]:  # run together, as in "PD"
        if len(title.name) <= 5 and re.fullmatch(f"(?!ch).+{letter.lower()}", title.name):
            return letter
    return _USUAL_RATIOS.get(key) if {"ratio", "relative", "nondimensional"} & set(words) else None
