"""The small changes that might mend a function. Each says what was wrong, if it does mend it."""

import ast
import re
from collections.abc import Iterator
from itertools import combinations, pairwise
from typing import Any, NamedTuple

from .source import LOOPS, Source, reads


class Edit(NamedTuple):
    label: str
    words: str
    node: Any  # whose line to show
    span: tuple[int, int]
    new: str


Edits = Iterator[Edit]

#: Signs and functions that are taken for one another: a label, advice, and "written:meant" pairs.
_MIX_UPS = [
    ("comparison backwards", "The `{}` compares the wrong way round.", "<:> >:< <=:>= >=:<="),
    ("border case", "Should the `{}` hold when both sides are equal?", "<:<= <=:< >:>= >=:>"),
    ("wrong comparison", "`{}` is not the comparison that you need.",
     "==:!= !=:== ==:<= ==:>= <:>= >:<= <=:> >=:< <=:== >=:== is:!= ==:in"),
    ("and for or", "Must both tests hold, or is one enough? Look at the `{}`.", "and:or or:and"),
    ("wrong sign", "A sign is wrong. Look at the `{}`.", "+:- -:+"),
    ("// for /", "`{}` rounds down to a whole number. Divide with /.", "//:/"),
    ("wrong operation", "`{}` is not the operation that you need.",
     "*:/ /:* +:* *:+ -:* -:/ /:- *:** **:* %:/ /://"),
    ("min for max", "`{}` picks the wrong one: min gives the smaller, and max the larger.",
     "min:max max:min"),
    ("wrong function", "`{}` is not the function that you need.",
     "len:sum sum:len max:sum sum:max max:len ceil:floor log:log10 log2:log10 mean:median"),
]  # fmt: skip


def _block_lines(source: Source, node: Any, shift: int = 0) -> str:
    lines = source.lines[node.lineno - 1 : node.end_lineno]
    return "".join(" " * shift + each if shift >= 0 else each[-shift:] for each in lines)


def _last_lines(node: Any) -> list[Any]:
    """This statement, the last one inside it, the last inside that, and so on."""
    is_block = isinstance(node, (ast.If, *LOOPS))
    return [node, *(_last_lines((node.orelse or node.body)[-1]) if is_block else [])]


def of_layout(source: Source) -> Edits:
    """A line in the wrong block, or at the wrong moment."""
    for node in source.of_kind(ast.If):
        start = source.span(node)[0]
        if source.text.startswith("elif", start):
            words = "`elif` is skipped when a test above it holds. This test is needed even then."
            yield Edit("elif for if", words, node, (start, start + 2), "")
        words = "This `if` is tried even when the test above it held. Should it be an `elif`?"
        yield Edit("if for elif", words, node, (start, start), "el")
        end, last = source.whole_lines(node.body[-1])[1], node.body[-1]
        words = "The loop carries on after it has found its answer, and overwrites it. Stop there."
        yield Edit("loop does not stop", words, last, (end, end), " " * last.col_offset + "break\n")
    for owner in source.of_kind(ast.FunctionDef, ast.If, *LOOPS):
        word = "`if`" if isinstance(owner, ast.If) else "loop"
        for block in filter(None, (owner.body, getattr(owner, "orelse", []))):
            if not isinstance(owner, ast.FunctionDef):
                words = f"This is indented too far: it belongs after the {word}, not inside it."
                for last in _last_lines(block[-1]):
                    new = _block_lines(source, last, owner.col_offset - last.col_offset)
                    yield Edit("indented too far", words, last, source.whole_lines(last), new)
            for each in block if isinstance(owner, LOOPS) else ():
                start, (cut, end) = source.whole_lines(owner)[0], source.whole_lines(each)
                words = "This starts afresh on every turn of the loop. It belongs above the loop."
                new = _block_lines(source, each, owner.col_offset - each.col_offset)
                new += source.text[start:cut]
                yield Edit("reset inside the loop", words, each, (start, end), new)
            for one, two in pairwise(block):
                yield from _neighbours(source, one, two)


def _writes(node: Any) -> set[str]:
    names = (each for each in ast.walk(node) if isinstance(each, ast.Name))
    return {each.id for each in names if isinstance(each.ctx, ast.Store)}


def _neighbours(source: Source, one: Any, two: Any) -> Edits:
    span = source.whole_lines(two)
    for outer, inner in pairwise(_last_lines(one)):
        word = "`if`" if isinstance(outer, ast.If) else "loop"
        words = f"This is not indented enough: it belongs inside the {word} on line {outer.lineno}."
        new = _block_lines(source, two, inner.col_offset - two.col_offset)
        yield Edit("not indented enough", words, two, span, new)
    words = f"The order matters: this happens before line {two.lineno}, which is too soon."
    if isinstance(one, ast.Assign | ast.AugAssign) and (
        changed := sorted(_writes(one) & reads(two))
    ):
        words = f"This changes `{changed[0]}`, but line {two.lineno} needs the value that it had."
    new = _block_lines(source, two) + _block_lines(source, one)
    yield Edit("wrong order", words, one, (source.whole_lines(one)[0], span[1]), new)


def _signs(source: Source) -> Iterator[tuple[Any, int, str]]:
    """Each operator and each function's name, with where it starts."""
    for node in source.of_kind(ast.BinOp, ast.AugAssign, ast.Compare, ast.BoolOp, ast.Call):
        if isinstance(node, ast.Call):
            name = source.quote(node.func).rpartition(".")[2]
            yield node, source.span(node.func)[1] - len(name), name
            continue
        sides = [each for each in ast.iter_child_nodes(node) if isinstance(each, ast.expr)]
        for left, right in pairwise(sides):
            sign = re.compile(r"[-+*/%]+|[<>=!]+|\w+")
            if found := sign.search(source.text, source.span(left)[1], source.span(right)[0]):
                yield node, found.start(), found[0]


def _leaves(node: ast.expr) -> list[ast.expr]:
    return [*_leaves(node.left), *_leaves(node.right)] if isinstance(node, ast.BinOp) else [node]


def of_signs(source: Source) -> Edits:
    """The right ingredients, wrongly put together."""
    quote, span, text = source.quote, source.span, source.text
    negated = []
    for node in source.of_kind(ast.BinOp):
        for spare, rest in [(node.right, node.left), (node.left, node.right)]:
            words = f"`{quote(spare)}` does not belong in `{quote(node)}`."
            sign = "-" * (isinstance(node.op, ast.Sub) and rest is node.right)
            yield Edit("extra term", words, node, span(node), f"({sign}({quote(rest)}))")
        if isinstance(node.op, ast.Div) and isinstance(node.right, ast.Name):
            words, new = f"`{quote(node.right)}` needs squaring.", f"{quote(node)} ** 2"
            yield Edit("missing square", words, node, span(node), new)
        words = f"`{quote(node)}` has the opposite sign to the one that you need."
        negated.append(Edit("wrong sign", words, node, span(node), f"(-({quote(node)}))"))
        start, end = span(node)
        if text[start - 1] + text[end] == "()" and not text[start - 2].isalnum():
            words = f"The brackets around `{quote(node)}` change what is worked out first."
            yield Edit("misplaced brackets", words, node, (start - 1, end + 1), quote(node))
    signs = list(_signs(source))
    for label, words, pairs in _MIX_UPS:
        for node, start, sign in signs:
            for old, new in (pair.split(":") for pair in pairs.split()):
                if sign == old:
                    said = words.format(old).replace("`.", f"` in `{quote(node)}`.")
                    yield Edit(label, said, node, (start, start + len(old)), new)
    for node in source.of_kind(ast.BinOp):
        for first, last in combinations(_leaves(node), 2):
            start, end = span(first)[0], span(last)[1]
            words = f"`{quote(node)}` needs brackets. Python does ** first, then * and / from "
            words += "left to right, and + and - last."
            yield Edit("missing brackets", words, node, (start, end), f"({text[start:end]})")
    for node in source.of_kind(ast.stmt, ast.expr):
        match node:
            case ast.Assign(targets=[target], value=value):
                words = "This is backwards. The name on the left of = gets the value on the right."
                new = f"{quote(value)} = {quote(target)}"
                yield Edit("assignment backwards", words, node, span(node), new)
                words = f"This replaces `{quote(target)}`, when it should add to it."
                yield Edit("= for +=", words, node, (span(target)[1], span(value)[0]), " += ")
            case ast.AugAssign(target=target, value=value):
                words = f"This builds on the old `{quote(target)}`, when it should replace it."
                yield Edit("+= for =", words, node, span(node), f"{quote(target)} = {quote(value)}")
            case ast.Call(func=func, args=[first, *_]) if name := re.fullmatch(
                r"(?:\w+\.)?(?:(round|int|floor|ceil)|abs|sorted|set|reversed|str)", quote(func)
            ):
                harm = "loses part of the number" if name[1] else "changes what it is given"
                words = f"`{quote(func)}` {harm}, and is not wanted here."
                label = "rounded" if name[1] else "needless function"
                yield Edit(label, words, node, span(node), f"({quote(first)})")
            case ast.Tuple(elts=[ast.BinOp(op=ast.Add() | ast.Sub()), ast.BinOp()]):
                words = f"The + and the - in `{quote(node)}` are the wrong way round."
                new = quote(node).translate(str.maketrans("+-", "-+"))
                yield Edit("swapped", words, node, span(node), new)
            case ast.UnaryOp(operand=operand):
                words = f"`{quote(node)}` is the opposite of what you need."
                yield Edit("wrong sign", words, node, span(node), f"({quote(operand)})")
        if isinstance(node, ast.BinOp | ast.Tuple | ast.Call):
            sides = getattr(node, "elts", getattr(node, "args", None))
            for one, two in combinations([node.left, node.right] if sides is None else sides, 2):  # type: ignore[union-attr]
                (start, a), (b, end) = span(one), span(two)
                words = f"`{quote(one)}` and `{quote(two)}` are the wrong way round."
                yield Edit(
                    "swapped", words, node, (start, end), text[b:end] + text[a:b] + text[start:a]
                )
    yield from negated


def values_in(source: Source) -> list[Any]:
    """The expressions that stand for a value, shortest first."""
    called = {id(each) for call in source.of_kind(ast.Call) for each in [call.func]}
    called |= {id(each.value) for each in source.of_kind(ast.Attribute, ast.Expr)}
    found = [
        node
        for node in source.of_kind(ast.expr)
        if id(node) not in called and not isinstance(getattr(node, "ctx", 0), ast.Store)
    ]
    return sorted(found, key=lambda node: len(source.quote(node)))


def of_ingredients(source: Source, numbers: list[float], case: tuple[Any, ...]) -> Edits:
    """A wrong number or variable, or one too many or too few. ``numbers`` are those we use."""
    fractions = [n for n, x in zip(source.arguments, case, strict=False) if isinstance(x, float)]
    stored = [each.id for each in source.of_kind(ast.Name) if isinstance(each.ctx, ast.Store)]
    variables = list(dict.fromkeys([*source.arguments, *stored]))
    used = set().union(*map(reads, source.of_kind(ast.FunctionDef)))
    unused = [each for each in variables if each not in used]
    indexed = [source.quote(each.value) for each in source.of_kind(ast.Subscript)]
    products = [each for each in source.of_kind(ast.BinOp) if type(each.op) in (ast.Mult, ast.Div)]
    factors = [side for each in products for side in (each.left, each.right)]
    for node in values_in(source):
        it = source.quote(node)
        changes: list[tuple[str, str, list[str]]] = []
        if isinstance(node, ast.Constant) and isinstance(node.value, int | float):
            changes += [
                ("wrong number", f"`{it}` is not the right number here.", [*map(repr, numbers)]),
                ("fixed number", f"`{it}` is fixed here, but should be a variable.", variables),
            ]
        elif isinstance(node, ast.Call) and re.fullmatch(r"f\(.*\)", it):
            words = f"`{it}` is a height, but here you need the point."
            changes += [("height for point", words, [it[1:]])]
        elif isinstance(node, ast.Subscript) and not isinstance(node.slice, ast.Constant):
            words = f"`{it}` is an entry of the list, but here you need its index."
            changes += [("value for index", words, [source.quote(node.slice)])]
        elif isinstance(node, ast.Name) and it in variables:
            lists = dict.fromkeys([*indexed, *source.arguments])
            changes += [
                ("wrong variable", f"`{it}` is not the variable that you need here.", variables),
                ("variable for number", f"`{it}` stands where a fixed number should.",
                 [*map(repr, numbers)]),
                ("index for value", f"`{it}` is an index, but here you need the entry at it.",
                 [f"{each}[{it}]" for each in lists]),
                ("point for height", f"`{it}` is a point, but here you need its height.",
                 [f"f({it})"] * ("f" in variables)),
            ]  # fmt: skip
        if isinstance(node, ast.Name | ast.Call) and it not in fractions:
            changes += [("off by one", f"`{it}` is off by one here.", [f"{it} + 1", f"{it} - 1"])]
        if any(node is each.value for each in source.of_kind(ast.Assign)):
            words = f"`{it}` is not the right value to start with."
            changes += [("wrong starting value", words, ["0", "[]", "1e999"])]
        if isinstance(node, ast.BinOp | ast.Name):
            for name in unused:
                words = f"`{name}` is never used. This line needs it, as well as `{it}`."
                changes += [("missing term", words, [f"({it}) {sign} {name}" for sign in "*/+-"])]
            if node not in factors:  # any factor would mend a product, so blame the whole of it
                words = f"`{it}` is out by a factor of 2."
                changes += [("factor of 2", words, [f"2 * ({it})", f"({it}) / 2"])]
            changes += [
                ("missing abs", f"`{it}` can be negative. Only its size matters.", [f"abs({it})"])
            ]
        for label, words, news in changes:
            yield from (Edit(label, words, node, source.span(node), f"({new})") for new in news)
    for node in source.of_kind(ast.Assign, ast.AugAssign, ast.Expr, ast.If, ast.Return, ast.Break):
        if source.lines[node.lineno - 1].strip().startswith(source.quote(node).partition("\n")[0]):
            words = "This line spoils an answer that is otherwise right. What does it change?"
            yield Edit("extra line", words, node, source.span(node), "pass")
