"""An exact solve takes a file's digits as they were written. The oracle is fractions.Fraction."""

import bz2
import decimal
import gzip
import io
import lzma
import pickle
import random
import tracemalloc
from collections import defaultdict
from fractions import Fraction
from math import inf, isfinite

import pytest

import cysimplex as cs

pytestmark = pytest.mark.filterwarnings("ignore::cysimplex.ModelFileWarning")

VECTORS = ("c", "row_lower", "row_upper", "col_lower", "col_upper")
LONG = "0.12345678901234567890123"


def exact(text):
    return Fraction(text.lower().replace("d", "e").replace(",", "."))


def numbers_of(problem):
    """Every nonzero number that an exact solve would use, by place."""
    doubles = {
        (name, k): value for name in VECTORS for k, value in enumerate(getattr(problem, name).tolist())
    }
    doubles |= {("A", int(i), int(j)): float(value) for (i, j), value in problem.A.todok().items()}
    doubles["offset",] = problem.offset
    numbers = {place: Fraction(repr(value)) if isfinite(value) else value for place, value in doubles.items()}
    notes = dict(problem._exact_values(False))
    assert all(value != numbers.get(place, 0) for place, value in notes.items())
    return nonzero(numbers | notes)


def nonzero(numbers):
    return {place: value for place, value in numbers.items() if value}


def read_text(text):
    return cs.read(io.StringIO(text))


def costs_file(numbers):
    entries = "".join(f" x{index} cost {number}\n" for index, number in enumerate(numbers))
    return f"ROWS\n N cost\nCOLUMNS\n{entries}ENDATA"


def random_number(rng):
    """Signed, and below 1e18 in magnitude."""
    double = rng.random() * 10.0 ** rng.randint(-20, 17)
    digits = "".join(rng.choices("0123456789", k=rng.randint(14, 40)))
    spellings = [
        *(str(rng.randint(0, 9)), f"0.{rng.randint(1, 9)}", str(rng.randint(10**14, 10**17)), repr(double)),
        *(f"{double:.17g}", f"{double:.18E}", f"{digits[:3]}.{digits[3:]}", f"00.{digits}000D+2"),
        *(f"{digits[:2]}e-{rng.randint(300, 420)}", "0." + "9" * rng.randint(14, 22), "0.0e-400"),
    ]
    return rng.choice("+-") + rng.choice(spellings)


def random_mps(rng, fixed):
    def card(kind, first, second="", number=""):
        return f" {kind:2} {first:8}  {second:8}  {number}" if fixed else f" {kind} {first} {second} {number}"

    def numbers(kind, first, second, counts):
        texts = [random_number(rng) for _ in range(rng.choice(counts))]
        lines.extend(card(kind, first, second, text) for text in texts)
        return [exact(text) for text in texts]

    rows, cols = ([f"{letter}{' ' * fixed}{k}" for k in range(3)] for letter in "rx")
    kinds, expected = rng.choices("LGE", k=3), defaultdict(int)
    lines = ["ROWS", card("N", "cost"), card("N", "spare"), *map(card, kinds, rows), "COLUMNS"]
    for j, col in 2 * list(enumerate(cols)):
        expected["c", j] += sum(numbers("", col, "cost", [1, 1, 2]))
        numbers("", col, "spare", [0, 1])
        for i, row in enumerate(rows):
            expected["A", i, j] += sum(numbers("", col, row, [0, 0, 1, 2]))
    lines.append("RHS")
    expected["offset",] = -numbers("", "b", "cost", [1, 2])[-1]
    sides = [[0, *numbers("", "b", row, [0, 1, 1, 2])][-1] for row in rows]
    numbers("", "unused", rows[0], [1])
    lines.append("RANGES")
    for i, (row, kind, side) in enumerate(zip(rows, kinds, sides, strict=True)):
        if given := numbers("", "r", row, [0, 1, 1, 2]):
            other = side + {"L": -abs(given[-1]), "G": abs(given[-1]), "E": given[-1]}[kind]
        else:
            other = {"L": -inf, "G": inf, "E": side}[kind]
        expected["row_lower", i], expected["row_upper", i] = sorted([side, other])
    lines.append("BOUNDS")
    for j, col in enumerate(cols):
        lower, upper = None, inf
        for kind in rng.choices(["LO", "UP", "FX", "MI", "PL"], k=rng.randint(0, 3)):
            (value,) = numbers(kind, "b", col, [1])
            lower = {"LO": value, "FX": value, "MI": -inf}.get(kind, lower)
            upper = {"UP": value, "FX": value, "PL": inf}.get(kind, upper)
        expected["col_lower", j] = lower if lower is not None else -inf if upper < 0 else 0
        expected["col_upper", j] = upper
    return "\n".join([*lines, "ENDATA"]), nonzero(expected)


def random_lp(rng):
    def number():
        text, is_negated = random_number(rng), rng.random() < 0.2
        return (f"- {text}", -exact(text)) if is_negated else (text, exact(text))

    def terms(*place):
        """The text of a sum, and its constant."""
        text, constant = "", 0
        for j in [rng.randrange(3), *rng.choices([0, 1, 2, None], k=rng.randint(0, 6))]:
            coefficient, value = number() if j is None or rng.random() < 0.8 else ("-", -1)
            if j is None:
                text, constant = f"{text} {coefficient}", constant + value
            else:
                text += f" {coefficient} x{j}"
                expected[*place, j] += value
        return text, constant

    expected = defaultdict(int)
    text, expected["offset",] = terms("c")
    lines = [rng.choice(["Minimize", "Maximize"]), f" 0 x0 + 0 x1 + 0 x2 {text}", "Subject To"]
    for i in range(3):
        (text, constant), (first, a), (second, b) = terms("A", i), number(), number()
        forms = [
            (f"{text} <= {first}", -inf, a),
            (f"{text} = {first}", a, a),
            (f"{first} {second} <= {text}", a + b, inf),
            (f"{first} >= {text} >= {second}", b, a),
        ]
        row, *sides = rng.choice(forms)
        lines.append(f" r{i}: {row}")
        expected["row_lower", i], expected["row_upper", i] = (side - constant for side in sides)
    lines += ["User Cuts", f" cut: {LONG} x0 + 1e-400 x1 + 0.1 <= 0.3", "Bounds"]
    for j in range(3):
        bounds = 0, inf
        for _ in range(rng.randint(0, 3)):
            text, value = number()
            forms = [
                (f"x{j} <= {text}", bounds[0], value),
                (f"{text} <= x{j}", value, bounds[1]),
                (f"x{j} = {text}", value, value),
                (f"x{j} free", -inf, inf),
            ]
            line, *bounds = rng.choice(forms)
            lines.append(f" {line}")
        expected["col_lower", j], expected["col_upper", j] = bounds
    return "\n".join([*lines, "End"]), nonzero(expected)


@pytest.mark.parametrize("format", ["free", "fixed", "lp"])
def test_every_place_of_a_random_file(format):
    for seed in range(300):
        rng = random.Random(seed)
        text, expected = random_lp(rng) if format == "lp" else random_mps(rng, fixed=format == "fixed")
        assert numbers_of(read_text(text)) == expected, text


def test_numbers_over_the_whole_range():
    rng = random.Random(0)
    numbers = ["9007199254740993", "9.999999999999999e22", "4.9e-324", "5e-324", "2e-324", "1e-10000"]
    numbers += ["1.7976931348623158e308", "2.2250738585072013e-308", "2.2250738585072011e-308", str(10**99)]
    numbers += ["0,10000000000000001", f"-0,{LONG[2:]}d-3", "9999999999999999999", "1000000000000000001"]
    for _ in range(3000):
        length = rng.randint(14, 21)
        digits = rng.choice([rng.randrange(10**length), 10**length + rng.randint(-20, 20)])
        numbers.append(f"{rng.choice('+-')}{digits}e{rng.randint(-350, 285)}")
    found = numbers_of(read_text(costs_file(numbers)))
    assert [found["c", j] for j in range(len(numbers))] == list(map(exact, numbers))


RANGED = f"ROWS\n N z\n G r\nCOLUMNS\n x z -1 r 1\nRHS\n b r 0.1 z {LONG}\nRANGES\n w r 0.2\nENDATA\n"
RANGED_OPTIMUM = -Fraction(3, 10) - Fraction(LONG)


@pytest.mark.parametrize("compress", [bytes, gzip.compress, bz2.compress, lzma.compress])
def test_the_digits_outlive_the_file_and_a_pickle(compress, tmp_path):
    pytest.importorskip("gmpy2")
    path = tmp_path / "model"
    path.write_bytes(compress(RANGED.encode()))
    problem = cs.read(path)
    path.unlink()
    for copy in pickle.loads(pickle.dumps(problem)), problem:
        assert copy.row_upper[0] == 0.1 + 0.2
        assert cs.solve_exact(copy).objective == RANGED_OPTIMUM
        assert cs.solve_exact(copy, binary=True).x == (Fraction(0.1 + 0.2),)


def test_an_entry_that_underflows_makes_a_model_feasible():
    pytest.importorskip("gmpy2")
    problem = read_text("Minimize x\nSubject To\n 1e-400 x >= 3e-399\nEnd")
    assert (problem.num_nonzeros, cs.solve_exact(problem).x) == (0, (30,))


def test_the_callers_decimal_context_does_not_matter():
    with decimal.localcontext(prec=2, Emin=-3, Emax=3, traps=[decimal.Inexact]):
        assert numbers_of(read_text(RANGED))["offset",] == -Fraction(LONG)


def test_huge_bounds_stay_infinite():
    rows = "ROWS\n N z\n G r\n L s\nCOLUMNS\n x z 1\nRHS\n b r 60000000000000000001 s 100000000000000000001\n"
    problem = read_text(f"{rows}RANGES\n w r 6e19\nBOUNDS\n UP b x {'9' * 20}\n LO b x -1e999999999\nENDATA")
    found = numbers_of(problem)
    assert found["row_lower", 0] == 6 * 10**19 + 1
    assert found["row_upper", 0] == found["row_upper", 1] == found["col_upper", 0] == inf
    assert found["col_lower", 0] == -inf


@pytest.mark.parametrize("zeros", [17, 30])
def test_a_binary_columns_bounds_are_narrowed_exactly(zeros):
    above, below = "1." + "0" * zeros + "1", "0.9" + "9" * zeros
    bounds = f" -1e-400 <= x <= {above}\n 1e-400 <= y <= {below}"
    found = numbers_of(read_text(f"Minimize 0 x + 0 y\nBounds\n{bounds}\nBinary\n x y\nEnd"))
    assert found == {("col_upper", 0): 1, ("col_lower", 1): exact("1e-400"), ("col_upper", 1): exact(below)}


@pytest.mark.parametrize(
    "number", ["1e-10001", "1e-999999999", "-1e-" + "9" * 5000, "0." + "3" * 500_000], ids=len
)
def test_too_many_places_stop_only_the_exact_solve(number):
    pytest.importorskip("gmpy2")
    for text in costs_file([number]), f"Minimize {number} x + 1 x\nEnd":
        problem = pickle.loads(pickle.dumps(read_text(text)))
        assert cs.solve(problem).objective == cs.solve_exact(problem, binary=True).objective == 0
        with pytest.raises(ValueError, match="more than 10,000 decimal places"):
            cs.solve_exact(problem)


def test_zeros_are_not_places():
    numbers = ["0e-999999999", f"{LONG}{'0' * 50_000}", f"0.{'0' * 50_000}{LONG[2:]}e50000"]
    found = numbers_of(read_text(costs_file(numbers)))
    assert [found.get(("c", j), 0) for j in range(3)] == [0, Fraction(LONG), Fraction(LONG)]


@pytest.mark.parametrize(("spelling", "bytes_each"), [("{!r}", 1), ("{:.17g}", 17)])
def test_the_notes_take_little_memory(spelling, bytes_each):
    def bytes_held(spelling):
        text = costs_file(map(spelling.format, doubles))
        tracemalloc.start()
        try:
            return read_text(text), tracemalloc.get_traced_memory()[0]
        finally:
            tracemalloc.stop()

    rng = random.Random(0)
    doubles = [rng.random() for _ in range(10_000)]
    assert bytes_held(spelling)[1] - bytes_held("{:.3f}")[1] < bytes_each * len(doubles)
