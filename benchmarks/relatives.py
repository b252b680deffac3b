"""Measures the relatives' last table: our relatives beside pygmo's and DEAP's.

pip install pygmo deap
python -m benchmarks.relatives
"""

import math
import random
from contextlib import suppress
from functools import partial
from statistics import mean, median

from araco_edu.relatives import RELATIVES, scatter

GOAL, BUDGET = 1e-4, 20_000
FAR = 1000  # pygmo needs walls, so they stand this many times as far out as the box's ends


def bowl(x):
    return sum((each - 1) ** 2 for each in x)


def bumps(x):
    return sum(d**2 + 10 * math.sin(1.5 * d) ** 2 for d in (x[0] - 2, x[1] + 3))


PROBLEMS = {"bowl": (bowl, [(-5, 5)] * 5), "bumps": (bumps, [(-5, 5)] * 2)}


class Over(Exception):
    pass


def calls_needed(search, problem, seed):
    """Every call counts, even a repeat. None if the budget runs out first."""
    (f, box), heights = PROBLEMS[problem], []

    def counted(x):
        heights.append(f(x))
        if heights[-1] <= GOAL or len(heights) == BUDGET:
            raise Over
        return heights[-1]

    with suppress(Over):
        for _ in search(counted, box, random.Random(seed)) or ():
            pass
    return len(heights) if heights[-1] <= GOAL else None


def _pygmo(algorithm, f, box, first, far=FAR):
    import pygmo

    class Problem:
        def fitness(self, x):
            return [f(x.tolist())]

        def get_bounds(self):
            return [far * low for low, _ in box], [far * high for _, high in box]

    population = pygmo.population(Problem())
    for height, x in first:
        population.push_back(x, [height])
    pygmo.algorithm(algorithm).evolve(population)


def pygmo_swarm(f, box, rng):
    """Its defaults, except that every particle hears of the whole swarm's best."""
    import pygmo

    first = scatter(f, box, rng)
    algorithm = pygmo.pso(gen=BUDGET, neighb_type=1, max_vel=0.5 / FAR, seed=rng.getrandbits(31))
    _pygmo(algorithm, f, box, first)


def pygmo_annealing(f, box, rng, far=FAR):
    """With our first temperature, and our cooling."""
    import pygmo

    first, stages = scatter(f, box, rng), BUDGET // (20 * len(box))
    hot = mean(height for height, _ in first) - first[0][0]
    schedule = {"Ts": hot, "Tf": hot * 0.85**stages, "n_T_adj": stages, "n_range_adj": 1}
    moves = {"bin_size": 20, "start_range": 1 / far, "seed": rng.getrandbits(31)}
    _pygmo(pygmo.simulated_annealing(**schedule, **moves), f, box, first, far)


def deap_genetic(f, box, rng):
    """DEAP supplies the four operators, and leaves the loop to its user."""
    from deap import base, tools

    class Fitness(base.Fitness):
        weights = (-1,)

    class Individual(list):
        def __init__(self, height, x):
            super().__init__(x)
            self.fitness = Fitness((height,))

    population = [Individual(*each) for each in scatter(f, box, rng)]
    random.seed(rng.getrandbits(31))
    nudges = [(high - low) / 10 for low, high in box]
    while True:
        parents = [list(each) for each in tools.selTournament(population, 40, tournsize=2)]
        for pair in zip(parents[::2], parents[1::2], strict=True):
            for child in tools.cxBlend(*pair, alpha=0.5):
                tools.mutGaussian(child, mu=0, sigma=nudges, indpb=0.02)
                population.append(Individual(f(child), child))
        population = tools.selBest(population, 40)


LIBRARIES = {"PSO": pygmo_swarm, "GA": deap_genetic, "SA": pygmo_annealing}


def summary(search, problem, runs):
    """The number of runs that succeed, and their median calls."""
    won = [calls for seed in range(runs) if (calls := calls_needed(search, problem, seed))]
    return len(won), median(won)


if __name__ == "__main__":
    for name, ours in RELATIVES.items():
        for problem in PROBLEMS:
            both = (summary(search, problem, 100) for search in (ours, LIBRARIES[name]))
            cells = [f"{calls:,.0f} ({won}%)" for won, calls in both]
            print(f"| {name} | {problem} | {' | '.join(cells)} |", flush=True)
    won, _ = summary(partial(pygmo_annealing, far=1), "bumps", 100)
    print(f"With the box as its walls, pygmo's annealing solves {won}% on the bumps.")
