"""Numbers as people type them: with a decimal point or comma, marks for thousands, and fractions."""

import math
import re
import unicodedata

from propdesign.errors import Refusal, quoted

NUMBER = r"[-+]?(?:\d+(?:[ ']\d{3}(?!\d))*(?:[.,]\d+)*\.?|[.,]\d+)(?:[eE][-+]?\d+)?"
_VULGAR_FRACTION = "[¼-¾⅐-⅞]"
_LOOKALIKES = str.maketrans("−–′’‘´″”“º˚·", "--''''\"\"\"°°*")


def plain(text: str) -> str:
    """With a word processor's signs as a keyboard has them, and fractions as decimals.

    >>> plain("5½ ft"), plain("15 1/4″"), plain("−2 m²")
    ('5.5 ft', '15.25"', '-2 m2')
    """
    text = re.sub(_VULGAR_FRACTION, r" \g<0>", text.translate(_LOOKALIKES))
    text = unicodedata.normalize("NFKC", text).replace("\N{FRACTION SLASH}", "/").replace("−", "-")
    text = " ".join(text.replace("''", '"').split())
    return re.sub(r"(?<![\d.,/])(?:(\d{1,4})[ -])?(\d\d?)/([1-9]\d?)(?![\d.,/])", _as_decimal, text)


def _as_decimal(fraction: re.Match[str]) -> str:
    whole, numerator, denominator = (int(part or 0) for part in fraction.groups())
    return str(whole + numerator / denominator) if numerator < denominator else fraction[0]


def readings(text: str) -> tuple[float, ...]:
    """What a number can mean. There are two readings if its comma may mark thousands or decimals, in that order.

    >>> readings("1,6"), readings("1,600"), readings("1.600,5"), readings("1,600,000")
    ((1.6,), (1600.0, 1.6), (1600.5,), (1600000.0,))
    """
    digits = re.sub(r"\s|(?<=\d)['’](?=\d{3})", "", text).replace("−", "-")
    if re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", digits):
        return float(digits.replace(",", "")), float(digits.replace(",", "."))
    if re.fullmatch(r"[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?", digits):
        digits = digits.replace(",", "")
    elif re.fullmatch(r"[-+]?[1-9]\d{0,2}\.\d{3}((\.\d{3})*,\d+|(\.\d{3})+)", digits):
        digits = digits.replace(".", "")
    try:
        value = float(digits.replace(",", "."))
    except ValueError:
        value = math.nan
    two_numbers = re.search(r"\d\s+(?!\d{3}(?!\d))\d", text)
    if two_numbers or not math.isfinite(value):
        raise Refusal(f"{quoted(text)} is not a finite number", "write a plain number, such as 1250.5.")
    return (value,)


def ambiguous(text: str) -> Refusal:
    """For a number with two readings."""
    return Refusal(
        f'"{text}" is ambiguous: the comma may mark thousands or decimals',
        f"write {text.replace(',', '')} or {text.replace(',', '.')}.",
    )
