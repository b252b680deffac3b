"""Ant System (Dorigo, Maniezzo and Colorni, 1996) for the travelling salesman.

A tour is a list of the cities' numbers, in the order of the visits. The chapter shows this code.
"""

import math
import random
from itertools import permutations
from typing import Any

from ...exercises.answers.kit import Kit
from ...exercises.checking.checker import Function

Table = list[list[float]]  # a number for the road from each city to each other

CITIES = [(38, 30), (52, 36), (24, 12), (68, 40), (92, 20), (84, 58), (56, 60), (8, 56), (34, 52)]
ROUNDS = 20


def distances(cities: Any) -> Table:
    # Never quite 0, because the ants divide by it.
    return [[max(math.dist(a, b), 1e-9) for b in cities] for a in cities]


def length(tour: list[int], d: Table) -> float:
    return sum(d[tour[i - 1]][tour[i]] for i in range(len(tour)))


def shortest_tour(d: Table) -> list[int]:
    """Try every order. A tour is a loop, so it may as well start at city 0."""
    tours = ([0, *rest] for rest in permutations(range(1, len(d))))
    return min(tours, key=lambda tour: length(tour, d))


def walk(start: int, appeal: Table, spin_wheel: Function, rng: random.Random) -> list[int]:
    """One ant's tour. At each city it spins a wheel of the cities that are left."""
    tour = [start]
    while len(tour) < len(appeal):
        left = [city for city in range(len(appeal)) if city not in tour]
        wheel = [appeal[tour[-1]][city] for city in left]
        tour.append(left[spin_wheel(wheel, rng.random())])
    return tour


def ant_system(
    d: Table, spin_wheel: Function, rng: random.Random, alpha: float = 1, beta: float = 2
) -> tuple[list[int], Table]:
    """The shortest tour that any ant walked, and the pheromone at the end."""
    cities = range(len(d))
    first = 1 / length(list(cities), d)  # about one ant's deposit
    tau = [[first for j in cities] for i in cities]
    walked = []
    for _ in range(ROUNDS):
        # 1. An ant sets out from each city.
        appeal = [[tau[i][j] ** alpha / d[i][j] ** beta for j in cities] for i in cities]
        tours = [walk(start, appeal, spin_wheel, rng) for start in cities]
        walked += tours

        # 2. Half of the pheromone evaporates.
        tau = [[old / 2 for old in row] for row in tau]

        # 3. Every ant deposits on its roads, in both directions.
        for tour in tours:
            amount = 1 / length(tour, d)
            for i in cities:
                tau[tour[i - 1]][tour[i]] += amount
                tau[tour[i]][tour[i - 1]] += amount
    return min(walked, key=lambda tour: length(tour, d)), tau


def whose_wheel(kit: Kit) -> str:
    if kit.theirs.get("spin_wheel") is kit.spin_wheel:
        return "The ants chose with your spin_wheel."
    unwritten = kit.notes["spin_wheel"].startswith("ours, until")
    why = "you have not written yours" if unwritten else "yours does not pass its check yet"
    return f"The ants chose with the textbook's spin_wheel, because {why} (chapter 3)."


def send_salesmen(kit: Kit, cities: Any, seed: int) -> dict[str, Any]:
    """One run, as ``frontend/figures/salesman.js`` draws it."""
    tour, tau = ant_system(distances(cities), kit.spin_wheel, random.Random(seed))
    return {"tour": tour, "tau": tau, "walked": ROUNDS * len(cities), "whose": whose_wheel(kit)}
