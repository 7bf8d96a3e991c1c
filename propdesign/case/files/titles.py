"""Works out what a column holds from its whole title: the quantity's name, its unit, and every other word."""

import re
import unicodedata
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from propdesign.case import units
from propdesign.errors import Refusal

_MOST_WORDS = 16
_NO_UNIT = r"[-–—]+|1|none|dimensionless|non-?dim(ensional)?\.?|"
_JOINING = r"the|of|at|in|for|on|by|to|and|mean|average|avg|measured|predicted|calculated|calc|computed|faired|value"
_FACTOR = r"[xX×*·/] ?10+\b|\b10+ ?[xX×*·^]|^10+ ?[A-Za-z]{2}"  # as in RT x 10
_LISTS_PARTS = "with", "without", "incl", "including", "excl", "excluding", "plus"
_NOT_THE_VALUE = r"err|error|std|stdev|sd|deviation|uncertainty|diff|difference|delta|δ|change|increase|residual|rms"


@dataclass(frozen=True)
class Quantity:
    """Each pattern is matched against whole words of a title, in lower case and run together: R_T is "rt"."""

    key: str  # by which a case's `columns` names it
    label: str
    kind: units.Kind | None = None
    symbols: str = "(?!)"  # unmistakable, whatever stands beside them
    names: str = "(?!)"  # an unknown word before these may change their meaning, as "rudder" does "resistance"
    vague: str = "(?!)"  # any unknown word may


@dataclass(frozen=True)
class Vocabulary:
    """The words of one kind of table."""

    example: str  # of a header
    quantities: tuple[Quantity, ...]
    needed: tuple[tuple[str, ...], ...]  # keys; of each group, one will do
    others: Mapping[str, str]  # patterns for what is none of the quantities, and what it is instead
    variants: str  # words that say which curve a column belongs to, such as a draught or a method
    series: str  # titles of columns that say which curve a row belongs to
    neutral: str = "(?!)"
    uncertain: str = "(?!)"  # words after which a column may or may not be the one wanted


@dataclass(frozen=True)
class Title:
    text: str
    place: int
    words: tuple[str, ...] = ()  # without the unit
    unit: str = ""
    quantity: Quantity | None = None
    name: str = ""  # the words that name the quantity, run together
    variant: tuple[str, ...] = ()  # the words that set it apart from others of its quantity
    sure: bool = False
    instead: str = ""  # what it is, if it only looks like one of the quantities


def read_title(text: str, place: int, vocabulary: Vocabulary) -> Title:
    words, unit = _words_and_unit(text, vocabulary)
    title = Title(text, place, words, unit)
    suiting = [each for each in vocabulary.quantities if not (each.kind and unit) or _is_unit_of(unit, each.kind)]
    named = [(each, run) for each in suiting for run in _runs(words, _any_name(each))]
    if named:
        quantity, longest = max(named, key=lambda found: len("".join(words[found[1].start : found[1].stop])))
        title = replace(title, quantity=quantity, name="".join(words[longest.start : longest.stop]))
    elif unit:  # by its unit alone; kn and kN are told apart by their letter case, as nothing else does so here
        with_kind = [each for each in suiting if each.kind]
        exact = [each for each in with_kind if each.kind and unit in each.kind.spellings]
        title, longest = replace(title, quantity=next(iter(exact or with_kind), None)), range(0)
    else:
        longest = range(0)

    # "Resistance with appendages" is no appendage resistance.
    own_words = words[: next((at for at, word in enumerate(words) if word in _LISTS_PARTS), None)]
    for pattern, instead in {**vocabulary.others, _NOT_THE_VALUE: "a difference or an error"}.items():
        if any(not set(run) <= set(longest) for run in _runs(own_words, pattern)):
            return replace(title, instead=instead)
    return _with_certainty(title, longest, vocabulary) if title.quantity and title.name else title


def names_a_series(title: Title, vocabulary: Vocabulary) -> bool:
    return any(_runs(title.words, vocabulary.series))


def _with_certainty(title: Title, name: range, vocabulary: Vocabulary) -> Title:
    words, quantity = title.words, title.quantity
    assert quantity

    def places(pattern: str) -> set[int]:
        return {at for run in _runs(words, pattern) for at in run}

    rest = set(range(len(words))) - places(f"{_any_name(quantity)}|{vocabulary.neutral}|{_JOINING}")
    unknown = rest - places(rf"{vocabulary.variants}|\d+|{'|'.join(_LISTS_PARTS)}")
    if re.fullmatch(quantity.symbols, title.name):
        sure = True
    elif re.fullmatch(quantity.names, title.name):
        sure = all(at > name.start for at in unknown)
    else:
        sure = not unknown
    lacks_unit = quantity.kind in (units.SPEED, units.FORCE, units.POWER) and not title.unit
    another = any(rest & places(f"{each.symbols}|{each.names}") for each in vocabulary.quantities)
    scaled = quantity.kind and re.search(_FACTOR, title.text)
    sure = sure and not ((unknown and lacks_unit) or another or scaled or places(vocabulary.uncertain))
    return replace(title, sure=sure, variant=tuple(words[at] for at in sorted(rest)))


def _any_name(quantity: Quantity) -> str:
    return f"{quantity.symbols}|{quantity.names}|{quantity.vague}"


def _runs(words: tuple[str, ...], pattern: str) -> Iterator[range]:
    """Each run of neighbouring words that the pattern matches whole."""
    for start in range(len(words)):
        for stop in range(start + 1, len(words) + 1):
            if re.fullmatch(pattern, "".join(words[start:stop])):
                yield range(start, stop)


def _words(text: str) -> tuple[str, ...]:
    parted = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", text)  # ShipSpeed
    return tuple(re.findall(r"[^\W\d_]+|\d+", parted.lower())[:_MOST_WORDS])


def _words_and_unit(text: str, vocabulary: Vocabulary) -> tuple[tuple[str, ...], str]:
    """The unit stands in brackets, or at the end."""
    text = unicodedata.normalize("NFKC", text[:200].replace("º", "°")).replace("m_s", "m/s").strip("# ")
    kinds = [each.kind for each in vocabulary.quantities if each.kind]
    for bracket in reversed(list(re.finditer(r"[(\[{]\s*([^()\[\]{}]*?)\s*[)\]}]", text))):
        rest = _words(text[: bracket.start()] + " " + text[bracket.end() :])
        if re.fullmatch(_NO_UNIT, bracket[1]):
            return rest, ""
        if _is_listed(bracket[1]) or any(_is_unit_of(bracket[1], kind) for kind in kinds):
            return rest, bracket[1]
    known = "|".join([*map(_any_name, vocabulary.quantities), *vocabulary.others])
    is_all_name = re.fullmatch(known, "".join(_words(text))) and not text.endswith(("%", "°"))
    if not is_all_name:  # the T of R_T is no tonne
        for start in [0, *(joint.end() for joint in re.finditer(r"[ _,/:]|(?=[°%])", text))]:
            if _is_listed(text[start:]):
                return _words(text[:start]), text[start:]
    return _words(text), ""


def _is_listed(unit: str) -> bool:
    return unit in ("%", "rpm") or any(units.listed_spelling(unit, kind) for kind in units.KINDS)


def _is_unit_of(unit: str, kind: units.Kind) -> bool:
    try:
        return bool(units.listed_spelling(unit, kind) or units.pint_unit(unit, kind))
    except Refusal:
        return False
