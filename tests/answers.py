"""Answers as students write them, for the tests of the exercises."""

import math
import re
import textwrap

import numpy as np

from araco_edu.exercises.answers.cells import remember

#: Right answers. The first of each is plain Python, and the rest are other styles.
RIGHT = {
    "best_of": [
        """
        def best_of(f, points):
            best_x, best_f = None, math.inf
            for x in points:
                if f(x) < best_f:
                    best_x, best_f = x, f(x)
            return best_x, best_f
        """,
        """
        def best_of(f, points):
            values = np.array([f(x) for x in points])
            return np.array(points)[values.argmin()], values.min()
        """,
        """
        def best_of(f, points):
            table = {x: f(x) for x in reversed(points)}
            x = sorted(table, key=table.get)[0]
            return [x, table[x]]
        """,
        "best_of = lambda f, points: min((f(x), x) for x in points)[::-1]",
    ],
    "make_points": [
        """
        def make_points(low, high, k):
            h = (high - low) / k
            return [low + j * h for j in range(k + 1)]
        """,
        "make_points = lambda low, high, k: np.linspace(low, high, k + 1)",
        "make_points = lambda a, b, k: tuple(a * (1 - j / k) + b * j / k for j in range(k + 1))",
        """
        def make_points(low, high, k):
            points = [low]
            while len(points) <= k:
                points.append(points[-1] + (high - low) / k)
            return points
        """,
    ],
    "spin_wheel": [
        """
        def spin_wheel(tau, u):
            pin, reached = u * sum(tau), 0
            for j, piece in enumerate(tau):
                reached += piece
                if reached >= pin:
                    return j
        """,
        "spin_wheel = lambda tau, u: np.searchsorted(np.cumsum(tau) / np.sum(tau), u)",
        """
        def spin_wheel(tau, u):
            import bisect, itertools
            return bisect.bisect_left(list(itertools.accumulate(tau)), u * math.fsum(tau))
        """,
        """
        def spin_wheel(tau, u):
            j = 0
            while (u := u - tau[j] / sum(tau)) > 0:
                j += 1
            return j
        """,
    ],
    "update": [
        """
        def update(tau, rho, column, amount):
            new = [old - rho * old for old in tau]
            new[column] += amount
            return new
        """,
        """
        def update(tau, rho, column, amount):
            new = np.array(tau, dtype=float) * (1 - rho)
            new[column] += amount
            return new
        """,
        "update = lambda t, r, c, a: tuple((1 - r) * x + a * (j == c) for j, x in enumerate(t))",
    ],
    "find_q": [
        """
        def find_q(cost):
            return 10 ** (math.floor(math.log10(cost)) + 1)
        """,
        "find_q = lambda cost: 10 * np.power(10, np.floor(np.log10(cost)))",
        "find_q = lambda cost: 10 ** (round(math.log(cost, 10), 9) // 1 + 1)",
        """
        def find_q(cost):
            q = 1
            while q <= cost:
                q *= 10
            while q / 10 > cost:
                q /= 10
            return q
        """,
    ],
    "next_box": [
        """
        def next_box(low, high, tau, delta1, delta2):
            k = len(tau) - 1
            h = (high - low) / k
            r = tau.index(max(tau)) + 1
            if 0.2 * (k + 1) < r < 0.8 * (k + 1):
                return low + delta2 * (high - low), high - delta2 * (high - low)
            centre = low + tau.index(max(tau)) * h
            a, b = centre - (k / 2 + delta1) * h, centre + (k / 2 + delta1) * h
            cut = 2 * delta2 * (b - a)
            return (a + cut, b) if r > k / 2 else (a, b - cut)
        """,
        """
        def next_box(low, high, tau, delta1, delta2):
            size, j = len(tau), np.argmax(tau)
            way = int(5 * (j + 1) >= 4 * size) - int(5 * (j + 1) <= size)
            if not way:
                return (low + high) / 2 + np.array([-1, 1]) * (high - low) * (0.5 - delta2)
            half = (high - low) * (0.5 + delta1 / (size - 1))
            box = np.linspace(low, high, size)[j] + np.array([-half, half])
            box[int(way < 0)] += way * 4 * delta2 * half
            return box
        """,
    ],
    "next_deltas": [
        """
        def next_deltas(delta1, delta2, r, k):
            if r <= 0.2 * (k + 1) or r >= 0.8 * (k + 1):
                gain = 0.25 if r in (1, k + 1) else 0.025
                return min(delta1 + gain, 1.75), 0.05
            gain = 0.05 if abs(r - (k + 1) / 2) <= 1 else 0.005
            return 1.25, min(delta2 + gain, 0.15)
        """,
        """
        def next_deltas(delta1, delta2, r, k):
            if 0.2 < r / (k + 1) < 0.8:
                new = [1.25, delta2 + (0.05 if k - 1 <= 2 * r <= k + 3 else 0.005)]
            else:
                new = [delta1 + (0.025 if 1 < r <= k else 0.25), 0.05]
            return np.minimum(new, [1.75, 0.15])
        """,
    ],
    "reopen": [
        """
        def reopen(best, h, e, k):
            reach = k / 2 * 1.25 * min(max(h, 0.1), 1) * e
            return best - reach, best + reach
        """,
        "reopen = lambda best, h, e, k: best + np.array([-5, 5]) / 8 * k * e * np.clip(h, 0.1, 1)",
    ],
    "summarise": [
        """
        def summarise(counts):
            won = sorted(count for count in counts if count)
            middle = (won[(len(won) - 1) // 2] + won[len(won) // 2]) / 2
            return len(won) / len(counts) * 100, middle
        """,
        """
        def summarise(counts):
            runs = np.array(counts, dtype=float)
            return 100 * np.isfinite(runs).mean(), np.nanmedian(runs)
        """,
    ],
    "lowest_point": [
        """
        def lowest_point(left, here, right, h):
            bend = left - 2 * here + right
            if bend > 0:
                return h * (left - right) / (2 * bend)
        """,
        """
        def lowest_point(below, here, above, h):
            left, right = np.diff([below, here, above]) / h
            return None if right <= left else -h / 2 - left * h / (right - left)
        """,
    ],
    "next_velocity": [
        """
        def next_velocity(v, x, own, best, u1, u2):
            return 0.73 * v + 1.5 * (u1 * (own - x) + u2 * (best - x))
        """,
        """
        def next_velocity(v, x, own, best, u1, u2):
            return np.dot([0.73, 1.5 * u1, 1.5 * u2], [v, own - x, best - x])
        """,
    ],
    "my_araco": [
        """
        def my_araco(f, box, iterations, rng):
            n, k = len(box), 11
            deltas, e, stall = [(1.25, 0.05)] * n, 1, 0
            best_f = reference = math.inf
            for _ in range(iterations):
                tau, x, value = kit.send_ants(f, box, k, rng)
                if value < best_f:
                    best_x, best_f, h = x, value, [(high - low) / k for low, high in box]
                stall += 1
                if kit.is_progress(best_f, reference):
                    reference, stall, e = best_f, 0, 1
                box = [kit.next_box(*box[i], tau[i], *deltas[i]) for i in range(n)]
                deltas = [kit.next_deltas(*deltas[i], kit.peak(tau[i]), k) for i in range(n)]
                if stall == 30:
                    deltas, e, stall = [(1.25, 0.05)] * n, 2 * e, 0
                    box = [kit.reopen(best_x[i], h[i], e, k) for i in range(n)]
            return best_x, best_f
        """,
        """
        def my_araco(f, box, iterations):
            rng, box, found = np.random.default_rng(5), np.array(box, dtype=float), []
            start = np.tile([1.25, 0.05], (len(box), 1))
            deltas, e, since, reference = start.copy(), 1, 0, np.inf
            for now in range(iterations):
                tau, x, value = kit.send_ants(f, box, 11, rng)
                found.append((value, now, np.array(x), np.diff(box).ravel() / 11))
                best_f, _, best_x, h = min(found)
                if now == 0 or best_f <= reference - abs(reference) / 10:
                    reference, since, e = best_f, now, 1
                for i, row in enumerate(tau):
                    box[i] = kit.next_box(*box[i], row, *deltas[i])
                    deltas[i] = kit.next_deltas(*deltas[i], np.argmax(row) + 1, 11)
                if now - since == 30:
                    deltas, e, since = start.copy(), 2 * e, now
                    box = np.array([kit.reopen(*pair, e, 11) for pair in zip(best_x, h)])
            return best_x, f(best_x)
        """,
    ],
}


#: The loop in the form that was first released, with no ``rng`` among its arguments.
RIGHT["my_araco"].append(
    RIGHT["my_araco"][0].replace(", rng):", "):\n            rng = random.Random(0)")
)


def source(name, old="", new="", style=0):
    """A right answer's text, or with ``old`` changed to ``new``, a flawed one's."""
    text = textwrap.dedent(RIGHT[name][style]).strip() + "\n"
    assert old in text
    return text.replace(old, new)


def written(name, text, **names):
    names |= {"math": math, "np": np}
    exec(compile(text, remember(text), "exec"), names)
    return names[name]


def solution_code(cell):
    """The Python inside a folded solution, which is a Markdown cell."""
    return "\n".join(re.findall(r"```python\n(.*?)```", cell.source, re.DOTALL))
