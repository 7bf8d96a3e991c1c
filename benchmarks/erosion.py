"""The speed of the erosion proxies, alone and inside a search. Run: python benchmarks/erosion.py"""

from dataclasses import replace
from functools import partial

import numpy as np
from timing import CONFIGS, finish, judge, process, seconds

import propdesign
from propdesign.cavitation.revolution import Resolution, searching
from propdesign.evaluation.evaluate import evaluate
from propdesign.evaluation.ship_setup import ship_of
from propdesign.open_water.series.wageningen_b import WageningenB

CASE, WITHOUT_EROSION = CONFIGS / "bulk-carrier.toml", CONFIGS / "container-ship.toml"

if __name__ == "__main__":
    ship, rng = ship_of(propdesign.load_case(CASE)), np.random.default_rng(1)
    ranges = (6.2, 6.8), (0.6, 1.4), (0.45, 1.0)
    designs = WageningenB().designs(rng.integers(4, 6, 1000), *(rng.uniform(*each, 1000) for each in ranges))
    solving = replace(ship, resolution=Resolution(tabulated=False))
    in_numpy = len(designs) / seconds(lambda: evaluate(ship, designs)[0].revolution.erosion, 10)
    with searching():
        table = len(designs) / seconds(lambda: evaluate(ship, designs)[0].revolution.erosion, 10)
    solver = 10 / seconds(lambda: evaluate(solving, designs[:10])[0].revolution.erosion)
    print(f"     {table:,.0f} designs a second from the table in a search (the aim is 20,000)")
    print(f"     {in_numpy:,.0f} outside one, without the compiled kernels; {solver:.1f} from the solver")
    judge("table over solver", table / solver, at_least=100)

    # In turns, so that a busy spell slows both. The best of each leaves out the first, which loads and compiles.
    turns = [[seconds(partial(propdesign.optimise, case), 1) for case in (CASE, WITHOUT_EROSION)] for _ in range(4)]
    search, plain_search = np.min(turns, axis=0)
    whole, megabytes = process("-m", "propdesign", "optimise", CASE)
    print(
        f"     search with all three limits {search:.1f} s, with none {plain_search:.1f} s; the command {whole:.1f} s"
    )
    judge("search with erosion limits over one without", search / plain_search, at_most=3)
    judge("peak memory in MB", megabytes, at_most=1000)
    finish()
