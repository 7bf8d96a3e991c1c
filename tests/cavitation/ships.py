"""Random designs in the duties of the examples."""

from dataclasses import replace

import numpy as np

import propdesign
from propdesign.cavitation.revolution import Resolution
from propdesign.evaluation.evaluate import evaluate
from propdesign.evaluation.ship_setup import ship_of
from tests.cases import example, random_designs

SHIPS = ["bulk-carrier", "container-ship", "twin-screw", "trawler"]


def ship_and_designs(name, count, seed, blades=(3, 7)):
    """In the example's last condition, over its whole search box and every blade count."""
    case = propdesign.load_case(example(name))
    ship = ship_of(case)
    designs = random_designs(np.random.default_rng(seed), count, case.search.diameter, blades)
    return replace(ship, conditions=ship.conditions[-1:]), designs


def erosion(ship, designs, **resolution):
    return evaluate(replace(ship, resolution=Resolution(**resolution)), designs)[0].revolution.erosion
