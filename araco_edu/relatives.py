"""Three relatives of ARACO, written to be read. Their chapter explains the settings.

None has a target or a budget: after each step, each yields the points that it remembers.
As for ARACO, the box says only where to begin. This file needs nothing but Python.
"""

import math
from collections.abc import Callable, Iterator
from random import Random

Point = list[float]
Box = list[tuple[float, float]]
Function = Callable[[Point], float]
Search = Iterator[list[Point]]


def scatter(f: Function, box: Box, rng: Random) -> list[tuple[float, Point]]:
    """40 random points, as (height, point), with the lowest first."""
    points = [[rng.uniform(*ends) for ends in box] for _ in range(40)]
    return sorted((f(x), x) for x in points)


def next_velocity(v: float, x: float, own: float, best: float, u1: float, u2: float) -> float:
    """One particle's next velocity, in one variable."""
    return 0.73 * v + 1.5 * u1 * (own - x) + 1.5 * u2 * (best - x)


def swarm(
    f: Function,
    box: Box,
    rng: Random,
    velocity: Callable[..., float] = next_velocity,
) -> Search:
    """Particle swarm optimisation."""
    own_bests = scatter(f, box, rng)
    best_f, best = own_bests[0]
    places = [list(x) for _, x in own_bests]
    velocities = [[0.0] * len(box) for _ in places]
    while True:
        yield [own for _, own in own_bests]
        for p, (own_f, own) in enumerate(own_bests):
            # 1. Particle p steers, and moves.
            x, v = places[p], velocities[p]
            for i in range(len(box)):
                u1, u2 = rng.random(), rng.random()
                v[i] = velocity(v[i], x[i], own[i], best[i], u1, u2)
                x[i] += v[i]
            # 2. It may beat its own best, and even the swarm's.
            height = f(list(x))
            if height < own_f:
                own_bests[p] = height, list(x)
            if height < best_f:
                best_f, best = height, list(x)


def genetic(f: Function, box: Box, rng: Random, alpha: float = 0.5) -> Search:
    """A real-coded genetic algorithm."""
    population = scatter(f, box, rng)
    while True:
        yield [x for _, x in population]
        children = []
        for _ in population:
            # 1. Selection: each parent is the lower of two.
            _, mother = min(rng.choices(population, k=2))
            _, father = min(rng.choices(population, k=2))
            child = []
            for i, (low, high) in enumerate(box):
                # 2. Crossover: between them, or a little beyond.
                s = rng.uniform(-alpha, 1 + alpha)
                value = mother[i] + s * (father[i] - mother[i])
                # 3. Mutation: now and then, a random nudge.
                if rng.random() < 0.02:
                    value += rng.gauss(0, (high - low) / 10)
                child.append(value)
            children.append((f(child), child))
        # 4. Survival: the lower half of parents and children.
        population = sorted(population + children)[: len(children)]


def annealing(f: Function, box: Box, rng: Random) -> Search:
    """Simulated annealing."""
    first = scatter(f, box, rng)
    height, x = first[0]
    # Start hot. A point whose height is infinite is left out.
    rises = [h - height for h, _ in first if h < math.inf] or [0]
    temperature = sum(rises) / len(rises)
    reach = [high - low for low, high in box]
    yield [x]
    while temperature > 0:
        taken = [0] * len(box)
        for i in 20 * list(range(len(box))):  # 0, 1, 0, 1, ...
            # 1. Try a move in one variable.
            new = list(x)
            new[i] += rng.uniform(-reach[i], reach[i])
            new_height = f(new)
            # 2. Take it if it goes down, and sometimes if it goes up.
            rise = new_height - height
            if rise <= 0 or rng.random() < math.exp(-rise / temperature):
                x, height = new, new_height
                taken[i] += 1
        # 3. Adjust each reach, and cool.
        for i, (low, high) in enumerate(box):
            reach[i] = min(reach[i] * stretch(taken[i] / 20), high - low)
        temperature *= 0.85
        yield [x]


def stretch(share: float) -> float:
    """A factor for the reach, from the share of moves that were taken."""
    if share > 0.6:
        return 1 + 5 * (share - 0.6)  # up to 3
    if share < 0.4:
        return 1 / (1 + 5 * (0.4 - share))  # down to 1/3
    return 1


#: By the names that ``compare`` knows.
RELATIVES: dict[str, Callable[..., Search]] = {"PSO": swarm, "GA": genetic, "SA": annealing}
