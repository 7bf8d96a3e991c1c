"""The inner loops of `lifting_line` and `unsteady`, compiled. Importing this loads numba.

Constants come in as arguments: numba's cache would not notice a change to them in another file.
"""

import cmath
import math
from typing import Any

import numpy as np

from propdesign.arrays import Floats, Ints
from propdesign.kernels import kernel


@kernel
def _solve(system: Floats) -> None:
    """Gaussian elimination with pivoting. The columns beyond the square are right-hand sides, and become answers."""
    size, columns = system.shape
    for step in range(size):
        pivot = step
        for row in range(step + 1, size):
            if abs(system[row, step]) > abs(system[pivot, step]):
                pivot = row
        if pivot != step:
            for column in range(columns):
                system[step, column], system[pivot, column] = system[pivot, column], system[step, column]
        for row in range(step + 1, size):
            factor = system[row, step] / system[step, step]
            for column in range(step + 1, columns):
                system[row, column] -= factor * system[step, column]
    for row in range(size - 1, -1, -1):
        for column in range(size, columns):
            rest = system[row, column]
            for later in range(row + 1, size):
                rest -= system[row, later] * system[later, column]
            system[row, column] = rest / system[row, row]


@kernel
def circulations(
    table: Floats, which: Ints, place: Floats, cosine: Floats, sine: Floats, diagonal: Floats, upwashes: Floats
) -> tuple[Floats, Floats]:
    """As `lifting_line._circulations`, with the influence matrices still to be read from their table."""
    causes, designs, strips = upwashes.shape
    found, speeds = np.empty((causes, designs, strips)), np.empty((causes, 2, designs, strips))
    induced, system = np.empty((2, strips, strips)), np.empty((strips, strips + causes))
    for design in range(designs):
        below = int(place[design]) if 0 <= place[design] < table.shape[1] - 1 else 0
        share, lower, upper = place[design] - below, table[which[design], below], table[which[design], below + 1]
        for point in range(strips):
            for strip in range(strips):
                axial = lower[0, point, strip] * (1 - share) + upper[0, point, strip] * share
                swirl = lower[1, point, strip] * (1 - share) + upper[1, point, strip] * share
                induced[0, point, strip], induced[1, point, strip] = axial, swirl
                system[point, strip] = cosine[design, point] * axial + sine[design, point] * swirl
            system[point, point] += diagonal[design, point]
            for cause in range(causes):
                system[point, strips + cause] = upwashes[cause, design, point]
        _solve(system)
        for cause in range(causes):
            for point in range(strips):
                axial = swirl = 0.0
                for strip in range(strips):
                    axial += induced[0, point, strip] * system[strip, strips + cause]
                    swirl += induced[1, point, strip] * system[strip, strips + cause]
                found[cause, design, point] = system[point, strips + cause]
                speeds[cause, 0, design, point], speeds[cause, 1, design, point] = axial, swirl
    return found, speeds


@kernel
def responses(
    first_frequency: Floats, steady_response: Floats, harmonics: int, values: Floats, slopes: Floats, step: float
) -> Floats:
    """As `unsteady._responses`. The table of 1 / S has `values` at every `step` in the root of the frequency."""
    found: Any = np.empty((first_frequency.shape[0], first_frequency.shape[1], harmonics), dtype=np.complex128)
    roots = np.sqrt(np.arange(1, harmonics + 1)) / step
    for design in range(found.shape[0]):
        for radius in range(found.shape[1]):
            frequency, downwash = first_frequency[design, radius], 1 / steady_response[design, radius] - 1
            root, first_phase, to_mid_chord = math.sqrt(frequency), cmath.exp(1j * frequency), 1 + 0j
            for harmonic in range(harmonics):
                place = root * roots[harmonic]
                place = place if place < len(values) - 1 else len(values) - 1.0
                below = int(place)
                inverse = values[below] + (place - below) * slopes[below] + downwash
                to_mid_chord *= first_phase
                over_square = 1 / (inverse.real**2 + inverse.imag**2)
                found[design, radius, harmonic] = to_mid_chord * inverse.conjugate() * over_square
    return found
