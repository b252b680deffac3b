"""Particle swarm, the genetic algorithm and annealing: as methods, and as entrants in compare."""

import math
import random
import re
from itertools import islice

import pytest

from araco_edu import relatives
from araco_edu.course.files import NOTEBOOKS
from araco_edu.experiments.compare import compare
from araco_edu.relatives import RELATIVES
from benchmarks.relatives import summary

each_relative = pytest.mark.parametrize("name", RELATIVES)


@each_relative
def test_it_needs_about_the_calls_that_the_chapter_reports_for_a_library(name):
    chapter = (NOTEBOOKS / "19_relatives.py").read_text(encoding="utf-8")
    library = re.search(rf"\| {name} \| bowl \| .* \| ([\d,]+) \(100%\)", chapter)[1]
    won, calls = summary(RELATIVES[name], "bowl", runs=11)
    assert won == 11 and calls == pytest.approx(int(library.replace(",", "")), rel=0.1)


@each_relative
def test_compare_runs_the_code_that_the_chapter_shows(name):
    field = {"named": name.lower(), "function": RELATIVES[name]}
    race = compare("(x - 1.2)^2", [(0, 1)], field, target=1e-3, runs=2)
    named, function = race.results.values()
    assert named == function and named[0] != named[1] and not race.cautions
    assert all(run.success for run in named), "it may leave the box"


@each_relative
@pytest.mark.parametrize("height", [0, math.inf, math.nan])
def test_a_landscape_with_no_slope_ends_at_the_budget(name, height):
    race = compare(lambda x: height, [(0, 1)], {name: name}, target=-1, max_evaluations=150, runs=1)
    assert race.results[name][0].nfev == 150


@each_relative
def test_it_finds_the_optimum_when_most_of_the_box_is_forbidden(name):
    def f(x):
        return (x[0] - 0.1) ** 2 if x[0] < 0.3 else math.inf

    race = compare(f, [(0, 1)], {name: name}, target=1e-8, runs=2)
    assert all(run.success for run in race.results[name])


def test_an_unknown_name_is_told_of_the_relatives():
    with pytest.raises(ValueError, match="PSO, GA, SA"):
        compare("x^2", [(0, 1)], {"mine": "swarm"}, target=0)


def test_only_annealing_ever_lets_go_of_its_best_point():
    for name, search in RELATIVES.items():
        steps = islice(search(lambda x: abs(x[0]), [(-1, 1)], random.Random(0)), 20)
        lowest = [min(abs(x) for (x,) in kept) for kept in steps]
        assert (lowest == sorted(lowest, reverse=True)) == (search is not relatives.annealing), name
