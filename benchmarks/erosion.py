"""The speed of the erosion proxies, alone and inside a search. Run: python benchmarks/erosion.py"""

from dataclasses import replace

import numpy as np
from timing import CONFIGS, finish, judge, process, seconds

import propdesign
from propdesign.cavitation.revolution import Resolution
from propdesign.evaluation.evaluate import evaluate
from propdesign.evaluation.ship_setup import ship_of
from propdesign.open_water.series.wageningen_b import WageningenB

CASE = CONFIGS / "bulk-carrier.toml"

if __name__ == "__main__":
    ship, rng = ship_of(propdesign.load_case(CASE)), np.random.default_rng(1)
    ranges = (6.2, 6.8), (0.6, 1.4), (0.45, 1.0)
    designs = WageningenB().designs(rng.integers(4, 6, 1000), *(rng.uniform(*each, 1000) for each in ranges))
    solving = replace(ship, resolution=Resolution(tabulated=False))
    table = len(designs) / seconds(lambda: evaluate(ship, designs)[0].revolution.erosion, 10)
    solver = 10 / seconds(lambda: evaluate(solving, designs[:10])[0].revolution.erosion)
    print(f"     {table:,.0f} designs a second from the table (the aim is 10,000), {solver:.1f} from the solver")
    judge("table over solver", table / solver, at_least=100)

    search = seconds(lambda: propdesign.optimise(CASE))
    whole, megabytes = process("-m", "propdesign", "optimise", CASE)
    print(f"     search with all three limits {search:.1f} s (the aim is 10 s); the whole command {whole:.1f} s")
    judge("peak memory in MB", megabytes, at_most=1000)
    finish()
