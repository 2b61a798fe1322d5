"""Applies a pencon contribution rule to a table of plans. Copy this file: it needs only Python 3.9 or later.

    rule = load_rule("results/rules/dynamic.json")
    project_plans(rule, plans, mode="expected")  # a list of dicts or a pandas frame, with projected_contribution added

As a script it prints the CSV that `pencon predict` does:

    python3 pencon_rule.py RULE TABLE [--mode point|expected|draw] [--seed N] [--keep COLUMNS]

Amounts are dollars, and ratios are fractions. pencon's docs/rules.md defines the facts and the format, and
docs/recipes/python-or-r.md shows a simulation. This file is part of pencon, and has its MIT licence.
"""

from __future__ import annotations

import argparse
import csv
import json
import math
import operator
import os
import re
import statistics
import sys
import unicodedata
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from datetime import datetime, timedelta
from math import inf, isnan, nan
from typing import Any, Protocol, TypeVar, Union, cast, overload

Json = Mapping[str, Any]
Numbers = list[float]
Column = Union[Numbers, list[str]]  # A blank is NaN among numbers, and "" among texts.

FORMAT_VERSIONS = (1, 2, 3)
MODES = ("point", "expected", "draw")


class InputError(ValueError):
    """A fault in the rule or the table. The message says how to mend it."""


# ---- Arithmetic in which a blank stays blank, and nothing raises ----


def larger(a: float, b: float) -> float:
    return nan if isnan(a) or isnan(b) else max(a, b)


def smaller(a: float, b: float) -> float:
    return -larger(-a, -b)


def divide(a: float, b: float) -> float:
    return a / b if b != 0 else a * math.copysign(inf, b)


def power(a: float, b: float) -> float:
    try:
        return nan if isnan(b) else math.pow(a, b)
    except (OverflowError, ValueError):
        return nan if a < 0 and b % 1 else inf


def exp(a: float) -> float:
    return inf if a > 709.78 else math.exp(a)


def logarithm(log: Callable[[float], float], pole: float = 0) -> Callable[[float], float]:
    return lambda a: log(a) if a > pole else -inf if a == pole else nan


def condition(holds: Callable[[float, float], bool]) -> Callable[[float, float], float]:
    return lambda a, b: nan if isnan(a) or isnan(b) else float(holds(a, b))


def connective(deciding: bool) -> Callable[[float, float], float]:
    """One false decides "and", and one true decides "or", even if the other side is blank."""

    def join(a: float, b: float) -> float:
        if any(not isnan(side) and (side != 0) == deciding for side in (a, b)):
            return float(deciding)
        return nan if isnan(a) or isnan(b) else float(not deciding)

    return join


OPERATIONS: dict[str, Callable[..., float]] = {
    "+": operator.add, "-": operator.sub, "*": operator.mul, "/": divide, "^": power,
    "<": condition(operator.lt), "<=": condition(operator.le), "==": condition(operator.eq),
    ">": condition(operator.gt), ">=": condition(operator.ge), "!=": condition(operator.ne),
    "&": connective(False), "|": connective(True),
    "log": logarithm(math.log), "log1p": logarithm(math.log1p, -1),
    "log2": logarithm(math.log2), "log10": logarithm(math.log10),
    "exp": exp, "sqrt": lambda a: math.sqrt(a) if a >= 0 else nan, "abs": abs, "pmax": larger, "pmin": smaller,
}


def interpolate(points: Sequence[tuple[float, float]], x: float) -> float:
    """The broken line through points in ascending order, held level beyond its ends."""
    if x <= points[0][0]:
        return points[0][1]
    for (x0, y0), (x1, y1) in zip(points, points[1:]):
        if x < x1:
            return y0 + (y1 - y0) * (x - x0) / (x1 - x0)
    return points[-1][1]


# ---- The laws of the errors ----


def normal_cdf(z: float) -> float:
    return math.erfc(-z / math.sqrt(2)) / 2


def t_density(t: float, df: float) -> float:
    log_height = math.lgamma((df + 1) / 2) - math.lgamma(df / 2) - math.log(df * math.pi) / 2
    return math.exp(log_height - (df + 1) / 2 * math.log1p(t * t / df))


def beta_fraction(x: float, a: float, b: float) -> float:
    """The continued fraction of the incomplete beta function (DLMF 8.17.22), by Lentz's method."""
    value, upper, lower = 1.0, 1.0, 0.0
    for step in range(1, 2000):
        m = step // 2
        term = x * (-(a + m) * (a + b + m) if step % 2 else m * (b - m)) / ((a + step - 1) * (a + step))
        upper, lower = 1 + term / upper, 1 / (1 + term * lower)
        value *= upper * lower
        if not abs(upper * lower - 1) > 1e-15:
            break
    return 1 / value


def t_cdf(t: float, df: float) -> float:
    """Student's distribution, to about 12 digits even far into the lower tail."""
    square, scale = t * t, t * t_density(t, df)
    if square < 3 * df / (df + 2):
        return 0.5 + scale * beta_fraction(square / (df + square), 0.5, df / 2)
    return (t > 0) - scale / df * beta_fraction(df / (df + square), df / 2, 0.5)


def error_at(shock: float, errors: Json) -> float:
    """The error that stands at the same percentile of its own law as the shock does of the normal."""
    if errors["dist"] == "normal":
        return shock
    tail = normal_cdf(-abs(shock))  # The laws are symmetric, and a chance near 0 is held more exactly than one near 1.
    if tail == 0:
        return shock * inf
    if errors["dist"] == "logistic":
        return math.copysign(math.log1p(-tail) - math.log(tail), shock)
    # A t lies further out than the normal and its tail is convex, so Newton's steps climb to it without overshooting.
    size, step = abs(shock), inf
    while step > 1e-10 * (1 + size):
        step = divide(t_cdf(-size, errors["df"]) - tail, t_density(size, errors["df"]))
        size += step
    return math.copysign(size, shock)


def mean_of_positive_part(index: float, sigma: float, errors: Json) -> float:
    """The mean of max(0, index + sigma × error)."""
    z = divide(index, sigma)
    if errors["dist"] == "logistic":
        return sigma * (larger(z, 0) + math.log1p(math.exp(-abs(z))))
    if errors["dist"] == "t":
        df: float = errors["df"]
        return larger(0, index * t_cdf(z, df) + sigma * t_density(z, df) * (df + z * z) / (df - 1))
    return larger(0, index * normal_cdf(z) + sigma * math.exp(-z * z / 2) / math.sqrt(2 * math.pi))


# ---- pencon's random numbers ----

BITS = 0xFFFFFFFF


def scramble(bits: int) -> int:
    """MurmurHash3's finalizer."""
    bits = (bits ^ bits >> 16) * 0x85EBCA6B & BITS
    bits = (bits ^ bits >> 13) * 0xC2B2AE35 & BITS
    return bits ^ bits >> 16


def uniforms(seed: int, stream: int) -> Iterator[float]:
    """The sfc32 generator, less its first 16 numbers."""
    a, b, c, counter = 0x9E3779B9, scramble(seed), scramble(stream & BITS), 1
    while True:
        bits = (a + b + counter) & BITS
        a, b, c = b ^ b >> 9, 9 * c & BITS, ((c << 21 | c >> 11) + bits) & BITS
        if counter > 16:
            yield (bits + 0.5) / 2**32
        counter += 1


def normal_pair(seed: int, stream: int) -> tuple[float, float]:
    """A row's `shock` and `decision_shock`, by Marsaglia's polar method."""
    source = uniforms(seed, stream)
    while True:
        x, y = 2 * next(source) - 1, 2 * next(source) - 1
        squared_radius = x * x + y * y
        if squared_radius < 1:
            stretch = math.sqrt(-2 * math.log(squared_radius) / squared_radius)
            return x * stretch, y * stretch


# ---- Cells ----

BLANK = re.compile(r"|NA|N/A|n/a|N\.A\.|n\.a\.|<NA>|NaN|nan|NAN|NaT|NULL|Null|null|\(null\)|<NULL>|\\N|\.[A-Za-z_]?")
NUMBER = re.compile(r"[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?")
CODE = re.compile(r"0\d+|\d{16,}")  # These digits would not survive as a number.
DATE = re.compile(r"(\d{4})(?:[-/](\d\d?)[-/](\d\d?)|(\d\d)(\d\d))(?:[T ](\d\d):(\d\d)(?::(\d\d(?:\.\d+)?))?Z?)?")
WORDS = {"": nan, "none": nan, "true": 1.0, "false": 0.0, "inf": inf, "infinity": inf}


def to_text(cell: object) -> str:
    if isinstance(cell, float):
        return "" if isnan(cell) else repr(float(cell) + 0.0).removesuffix(".0")
    text = "" if cell is None else str(cell).strip().removesuffix(" 00:00:00")
    if text.startswith("'"):  # An apostrophe keeps a spreadsheet from running a cell as a formula.
        return re.sub(r"^'(?=[\d=+\-@])", "", text)
    return "" if BLANK.fullmatch(text) else text


def to_number(text: str) -> float | None:
    return float(text) if NUMBER.fullmatch(text) else WORDS.get(text.lower())


def to_column(cells: Sequence[Any]) -> Column:
    if all(cell is None or isinstance(cell, float) for cell in cells):
        return [nan if cell is None else float(cell) for cell in cells]
    texts = [to_text(cell) for cell in cells]
    if all(text == "" or (NUMBER.fullmatch(text) and not CODE.fullmatch(text)) for text in texts):
        return [float(text or "nan") for text in texts]
    return texts


def is_blank(cell: object) -> bool:
    return cell == "" or cell != cell


def spelling_key(text: str) -> str:
    """One key for the ways in which programs write one code, such as 007, 7 and 7.0, or TRUE and True."""
    if text.lower() in ("true", "false"):
        return text.upper()
    digits = re.fullmatch(r"\+?(-?)0*(\d+)(?:\.0*|(\.\d+))?", re.sub(r"^(\d\d)-(\d{7})$", r"\1\2", text))
    return "".join(digits.groups("")) if digits else unicodedata.normalize("NFC", text)


def places_among(column: Column, levels: Sequence[str]) -> Numbers:
    """Each cell's place among the levels, from 1. It is 0 for any other value, and blank for a blank."""
    exact = {level: place for place, level in enumerate(levels, 1)}
    by_number = {to_number(level): place for level, place in exact.items()}
    by_key = {spelling_key(level): place for level, place in exact.items()}

    def place_of(cell: float | str) -> float:
        if is_blank(cell):
            return nan
        if isinstance(cell, str):
            return exact[cell] if cell in exact else by_key.get(spelling_key(cell), 0)
        return by_number.get(cell, 0)

    return [float(place_of(cell)) for cell in cast("Sequence[float | str]", column)]


def to_days(text: str) -> float | None:
    """The days from 1970-01-01 to a date that is written with its year first."""
    found = DATE.fullmatch(text)
    if not found:
        return None if text else nan
    hours, minutes, seconds = (float(part or 0) for part in found.groups()[5:])
    try:
        day = datetime(int(found[1]), int(found[2] or found[4]), int(found[3] or found[5]))
    except ValueError:
        return None
    return (day - datetime(1970, 1, 1) + timedelta(hours=hours, minutes=minutes, seconds=seconds)) / timedelta(1)


# ---- Facts ----

# By plan year: PBGC's variable-rate premium, its cap for each participant, and the S&P 500's return of the year before.
RATES = {
    2008: (0.009, inf, 0.0549), 2009: (0.009, inf, -0.37), 2010: (0.009, inf, 0.2646), 2011: (0.009, inf, 0.1506),
    2012: (0.009, inf, 0.0211), 2013: (0.009, 400, 0.16), 2014: (0.014, 412, 0.3239), 2015: (0.024, 418, 0.1369),
    2016: (0.03, 500, 0.0138), 2017: (0.034, 517, 0.1196), 2018: (0.038, 523, 0.2183), 2019: (0.043, 541, -0.0438),
    2020: (0.045, 561, 0.3149), 2021: (0.046, 582, 0.184), 2022: (0.048, 598, 0.2871), 2023: (0.052, 652, -0.1811),
    2024: (0.052, 686, 0.2629), 2025: (0.052, 717, 0.2502), 2026: (0.052, 751, 0.1788),
}
RATE_NAMES = ("vrp_rate", "vrp_cap", "sp500_lag")
CSEC_RATE = 0.009  # The premium rate of cooperatives and small charities.
SMALL_EMPLOYER_CAP = 5  # Dollars, times the square of the number of participants.

LAGS = {stem: [f"{stem}_ratio_lag{years}" for years in (1, 2, 3)] for stem in ("excess", "paid")}
LAG_COLUMNS = LAGS["excess"] + LAGS["paid"]

# The facts that a table may leave out or leave blank, with the value then taken.
OPTIONAL = {
    **dict.fromkeys(["peak_funded", "vrp_exempt", "vrp_capped"], 0.0),
    **dict.fromkeys(["pbgc_insured", "vrp_small_employer", "vrp_csec", *LAG_COLUMNS], nan),
}
FEATURES = {"cash_balance", "frozen", "lump_sum_window", "annuity_buyout"}
POSITIVE = {"vbl", "vested_funding_target", "participants"}
NOT_NEGATIVE = {"funding_target", "assets", "mrcc", "credit_balance", "vrp_rate", "vrp_cap"}

# A ratio whose median is above this must have been given as a percentage.
LARGEST_MEDIAN = {
    **dict.fromkeys(["aftap", "vbl_funded", "peak_funded", "prior_funded"], 15.0),
    **dict.fromkeys(["vrp_rate", "vrp_marginal", "vrp_effective", "effective_rate"], 0.5),
    "sp500_lag": 1.0,
}


def share(part: float, whole: float) -> float:
    return part / whole if whole > 0 else nan


def excess_ratio(amount: float, mrcc: float, vbl: float) -> float:
    return larger(0, (amount - mrcc) / vbl)


def cash_to_aftap(goal: float, aftap: float, funding_target: float) -> float:
    return 0 if aftap >= goal else (goal - aftap) * funding_target


def funded_band(least: float, under: float) -> Callable[[float], float]:
    return lambda aftap: nan if isnan(aftap) else float(least <= aftap < under)


def plan_rate(rate: float, insured: float, csec: float) -> float:
    return 0 if insured == 0 else smaller(rate, CSEC_RATE) if csec == 1 else rate


def plan_cap(cap: float, participants: float, small_employer: float) -> float:
    return smaller(cap * participants, SMALL_EMPLOYER_CAP * participants**2 if small_employer == 1 else inf)


def marginal_premium(rate: float, uvbl: float, cap: float, exempt: float, capped: float) -> float:
    """What one more dollar saves in premium: nothing for a plan that is fully funded, exempt or at its cap."""
    if isnan(rate + uvbl + cap):
        return nan
    return 0 if exempt == 1 or capped == 1 or uvbl == 0 or rate * uvbl >= cap else rate


def effective_premium(rate: float, uvbl: float, cap: float) -> float:
    return rate if uvbl == 0 else smaller(rate, cap / uvbl)


def damped(ratio: float) -> float:
    return ratio / (1 + ratio) if ratio > 0 else 0


def mean_of_known(*values: float) -> float:
    known = [value for value in values if not isnan(value)]
    return sum(known) / max(1, len(known))


# Each derived fact has the facts that it comes from, and its formula.
DERIVED: dict[str, tuple[Sequence[str], Callable[..., float]]] = {
    "aftap": (["actuarial_assets", "credit_balance", "funding_target"], lambda a, b, target: share(a - b, target)),
    "mrcc": (["mrc", "credit_balance"], lambda mrc, balance: larger(0, mrc - balance)),
    "excess_ratio": (["contribution", "mrcc", "vbl"], excess_ratio),
    "paid_ratio": (["contribution", "funding_target"], lambda paid, target: larger(0, share(paid, target))),
    "vbl_funded": (["assets", "vbl"], share),
    "funded_ratio": (["assets", "funding_target"], share),
    "active_share": (["active_participants", "participants"], share),
    "retired_share": (["retired_target", "funding_target"], share),
    "log_participants": (["participants"], math.log),
    "uvbl": (["vbl", "assets"], lambda vbl, assets: larger(0, vbl - assets)),
    "vrp_plan_rate": (["vrp_rate", "pbgc_insured", "vrp_csec"], plan_rate),
    "vrp_plan_cap": (["vrp_cap", "participants", "vrp_small_employer"], plan_cap),
    "vrp_marginal": (["vrp_plan_rate", "uvbl", "vrp_plan_cap", "vrp_exempt", "vrp_capped"], marginal_premium),
    "vrp_effective": (["vrp_plan_rate", "uvbl", "vrp_plan_cap"], effective_premium),
    "aftap80": (["aftap", "funding_target"], lambda aftap, target: cash_to_aftap(0.8, aftap, target)),
    "maxp3": (["peak_funded", "vbl", "assets"], lambda peak, vbl, assets: larger(0, peak * vbl - assets)),
    **{f"{goal}_excess": ([goal, "mrcc", "vbl"], excess_ratio) for goal in ("tnc", "aftap80", "uvbl", "maxp3")},
    "funded_under_75": (["aftap"], funded_band(-inf, 0.75)),
    "funded_75_85": (["aftap"], funded_band(0.75, 0.85)),
    "funded_85_95": (["aftap"], funded_band(0.85, 0.95)),
    "funded_95_110": (["aftap"], funded_band(0.95, 1.1)),
}
for _stem, _lags in LAGS.items():
    DERIVED[f"{_stem}_history_last"] = (_lags[:1], damped)
    DERIVED[f"{_stem}_history_zero"] = (_lags[:1], lambda last: float(last == 0))
    DERIVED[f"{_stem}_history_unknown"] = (_lags[:1], lambda last: float(isnan(last)))
    DERIVED[f"{_stem}_history_mean"] = (_lags, lambda *lags: damped(mean_of_known(*lags)))
    DERIVED.update({f"lag({_stem}_ratio, {years})": ([lag], float) for years, lag in enumerate(_lags, 1)})


def columns_in(part: Any, closed: Sequence[str] = ()) -> set[str]:
    """The facts that some nodes read, without looking inside the operations that are `closed`."""
    if isinstance(part, list):
        return {name for node in part for name in columns_in(node, closed)}
    if part["op"] == "column":
        return {part["name"]}
    return set() if part["op"] in closed else columns_in(part.get("args", []), closed)


def tested_in(nodes: Sequence[Json]) -> set[str]:
    """The facts that `is.na` looks at."""
    found = (columns_in(node) if node["op"] == "is.na" else tested_in(node.get("args", [])) for node in nodes)
    return {name for names in found for name in names}


def value_of(term: Json) -> Json:
    return cast(Json, term.get("value", {"op": "column", "name": term["name"]}))


def loose(name: str) -> str:
    return re.sub(r"[\W_]", "", name.lower())


class Table:
    """Columns by name. `cells` gives one, and `first_row` is the number that messages give to the first plan."""

    def __init__(self, name: str, header: Iterable[Any], cells: Callable[[Any], Sequence[Any]], size: int,
                 first_row: int = 1) -> None:
        self.name, self.header, self._cells, self.size, self.first_row = name, list(header), cells, size, first_row

    def find(self, name: str) -> list[Any]:
        """The columns of this name or, failing that, those that differ from it only in case and punctuation."""
        exact = [title for title in self.header if title == name]
        return exact or [title for title in self.header if loose(str(title)) == loose(name)]

    def cells(self, name: str) -> Sequence[Any]:
        titles = self.find(name)
        if len(titles) != 1:
            raise InputError(f"{self.name} has {len(titles)} columns called {name}. It must have one.")
        return self._cells(titles[0])

    def fault(self, row: int, problem: str) -> InputError:
        return InputError(f"{self.name}, row {row + self.first_row}: {problem}")


class Facts:
    """A table as a rule sees it. A fact that the table gives is checked and used, and any other is derived."""

    def __init__(self, rule: Json, table: Table) -> None:
        self.rule, self.table = rule, table
        self.made: dict[str, Column] = {}
        equations = [part for part in (rule, rule.get("decision"), rule.get("sigma")) if isinstance(part, Mapping)]
        terms = [term for equation in equations for term in equation.get("terms", [])] + rule.get("factors", [])
        nodes = [value_of(term) for term in terms]
        read = columns_in(nodes)
        # A condition may be decided in spite of a blank, and a plan in its first year has no lags.
        spare = read - columns_in(nodes, closed=("&", "|", "is.na"))
        self.excused = spare | {name for name in read if name.startswith("lag(") or name in LAG_COLUMNS}
        self.defaults = {**OPTIONAL, **dict.fromkeys(FEATURES - (spare & tested_in(nodes)), 0.0)}

    def column(self, name: str) -> Column:
        if name not in self.made:
            self.made[name] = self.given(name) if self.table.find(name) else self.derived(name)
        return self.made[name]

    def numbers(self, name: str) -> Numbers:
        return self.parsed(name, self.column(name))

    def each(self, formula: Callable[..., float], *names: str) -> Numbers:
        return list(map(formula, *map(self.numbers, names)))

    def parsed(self, name: str, column: Column, parse: Callable[[str], float | None] = to_number,
               need: str = "a number. Write it in plain digits, as 1234.5") -> Numbers:
        if isinstance(column[0], float):
            return cast(Numbers, column)
        values = [parse(text) for text in cast("list[str]", column)]
        if None in values:
            row = values.index(None)
            raise self.table.fault(row, f'{name} is "{column[row]}", which is not {need}.')
        return cast(Numbers, values)

    def given(self, name: str) -> Column:
        column = to_column(self.table.cells(name))
        blanks = [row for row, cell in enumerate(column) if is_blank(cell)]
        if blanks and name not in self.defaults and name not in self.excused:
            raise self.table.fault(blanks[0], f"{name} is missing. Fill it in.")
        is_known = any(name in names for names in (self.defaults, POSITIVE, NOT_NEGATIVE, LARGEST_MEDIAN))
        if not is_known:
            return column
        values = self.parsed(name, column)
        for row, value in enumerate(values):
            is_low = value <= 0 if name in POSITIVE else value < 0 and name in NOT_NEGATIVE
            if is_low or (math.isinf(value) and name != "vrp_cap"):
                need = "finite" if not is_low else "positive" if name in POSITIVE else "zero or more"
                raise self.table.fault(row, f"{name} is {to_text(value)}. It must be {need}.")
        if name in LARGEST_MEDIAN:
            middle = statistics.median([abs(value) for value in values if abs(value) > 0] or [0])
            if middle > LARGEST_MEDIAN[name]:
                raise InputError(f"{self.table.name}: {name} is about {middle:g}, which looks like a percentage. "
                                 "Give it as a fraction.")
        return [self.defaults.get(name, nan) if isnan(value) else value for value in values]

    def derived(self, name: str) -> Numbers:
        table, source = self.table, self.rule["source"]
        if name in OPTIONAL:
            if name in ("peak_funded", "excess_ratio_lag1", "paid_ratio_lag1"):
                warnings.warn(f"{table.name} has no {name}, so every plan is taken to have no history.")
            return [OPTIONAL[name]] * table.size
        if name in RATE_NAMES:
            years = self.numbers("plan_year")
            for row, year in enumerate(years):
                if year not in RATES:
                    raise table.fault(row, f"there is no {name} for {to_text(year)}; the rates cover {min(RATES)} to "
                                      f"{max(RATES)}. Add the columns vrp_rate, vrp_cap and sp500_lag.")
            return [float(RATES[int(year)][RATE_NAMES.index(name)]) for year in years]
        if name == "vbl" and table.find("vested_funding_target"):
            if (source.get("vblFactorByPlan") or source.get("vblFactorByYear")) and table.find("plan_year"):
                raise InputError(f"{table.name} lacks vbl, which pencon imputes for this rule from its own tables of "
                                 "interest rates. Add the column vbl, which a panel from pencon prepare has.")
            return [source.get("vblFactor", 1.25) * vested for vested in self.numbers("vested_funding_target")]
        if name in DERIVED and (name != "aftap" or table.find("actuarial_assets")):
            sources, formula = DERIVED[name]
            return [float(value) for value in self.each(formula, *sources)]
        raise InputError(f'{table.name} lacks {name}, which the rule "{self.rule["name"]}" needs. Add the column.')


# ---- Terms ----


def labels(node: Json, facts: Facts) -> Column:
    """A node's value, in which text stays text."""
    if node["op"] == "text":
        return [str(node["texts"][0])] * facts.table.size
    return facts.column(node["name"]) if node["op"] == "column" else evaluate(node, facts)


def evaluate(node: Json, facts: Facts) -> Numbers:
    op, args, texts = node["op"], node.get("args", []), node.get("texts", [])
    if op == "number":
        return [float(node["value"])] * facts.table.size
    if op == "column":
        first = next((cell for cell in facts.column(node["name"]) if not is_blank(cell)), nan)
        is_date = isinstance(first, str) and to_number(first) is None and DATE.fullmatch(first)
        return evaluate({"op": "as.Date", "args": [node]}, facts) if is_date else facts.numbers(node["name"])
    if op in OPERATIONS:
        return list(map(OPERATIONS[op], *(evaluate(arg, facts) for arg in args)))
    if op not in ("is", "match", "is.na", "as.Date", "startsWith", "code", "compare"):
        raise InputError(f'The rule has the operation "{op}", which is not known here. Copy a newer pencon_rule.py.')

    column = labels(args[0], facts)
    if op == "is":
        return places_among(column, [node["level"]])
    if op == "match":
        return [place or nan for place in places_among(column, texts)]
    if op == "is.na":
        return [float(is_blank(cell)) for cell in column]
    words = [to_text(cell) for cell in column]
    if op == "as.Date":
        return facts.parsed(args[0].get("name", "a term"), words, to_days, "a date. Write it as 2019-09-30")
    if op == "startsWith":
        return [float(word.startswith(tuple(texts))) if word else nan for word in words]
    if op == "code":
        codes = dict(zip(texts[::2], texts[1::2]))
        return [nan if (code := to_number(codes.get(word, word))) is None else code for word in words]
    pairs = zip(words, map(to_text, labels(args[1], facts)))
    return [nan if "" in (a, b) else 0.0 if spelling_key(a) == spelling_key(b) else -1.0 if a < b else 1.0
            for a, b in pairs]


def index_of(equation: Json, facts: Facts, mode: str) -> Numbers:
    """The intercept, as calibrated for the mode, plus each term's coefficient times its value."""
    sums = [0.0] * facts.table.size
    for term in equation["terms"]:
        sums = [total + term["coefficient"] * value for total, value in zip(sums, evaluate(value_of(term), facts))]
    intercept = equation["calibration"]["intercept"][mode] if "calibration" in equation else equation["intercept"]
    return [intercept + total for total in sums]


# ---- The kinds of rule. Each gives every plan's cash. ----


def floors(rule: Json, facts: Facts) -> Numbers:
    """The least that a rule pays. One of the whole contribution knows no minimum."""
    return [0.0] * facts.table.size if rule.get("outcome") == "total" else facts.numbers("mrcc")


def cash_of(ratios: Iterable[float], rule: Json, facts: Facts) -> Numbers:
    bases = facts.numbers("funding_target" if rule.get("outcome") == "total" else "vbl")
    return [floor + base * larger(0, ratio) for floor, base, ratio in zip(floors(rule, facts), bases, ratios)]


def times_above_floor(factors: Iterable[float], cash: Numbers, rule: Json, facts: Facts) -> Numbers:
    return [floor + factor * (amount - floor) for floor, factor, amount in zip(floors(rule, facts), factors, cash)]


def with_multiple(cash: Numbers, rule: Json, facts: Facts) -> Numbers:
    return times_above_floor([rule["multiple"]] * len(cash), cash, rule, facts) if "multiple" in rule else cash


def minimum(rule: Json, facts: Facts, mode: str) -> Numbers:
    return [max(1, rule.get("multiple", 1)) * mrcc for mrcc in facts.numbers("mrcc")]


def normal_cost(rule: Json, facts: Facts, mode: str) -> Numbers:
    return facts.each(lambda mrcc, tnc: larger(mrcc, rule["multiple"] * tnc), "mrcc", "tnc")


def policy(rule: Json, facts: Facts, mode: str) -> Numbers:
    points = [(point["fundedRatio"], point["contribution"]) for point in rule["points"]]

    def cash(mrcc: float, assets: float, target: float) -> float:
        return larger(mrcc, rule["multiple"] * (target and target * interpolate(points, assets / target)))

    return facts.each(cash, "mrcc", "assets", "funding_target")


def from_past(rule: Json, facts: Facts, mode: str) -> Numbers:
    lags = LAGS["paid" if rule["outcome"] == "total" else "excess"]
    if rule["kind"] == "last-year":
        ratios = facts.each(mean_of_known, lags[0])
    else:
        ratios = facts.each(lambda *past: mean_of_known(*(damped(ratio) for ratio in past if not isnan(ratio))), *lags)
    return with_multiple(cash_of(ratios, rule, facts), rule, facts)


def tree(rule: Json, facts: Facts, mode: str) -> Numbers:
    """PBGC's decision tree (Panis and Padmanabhan 2021, section 2). The plan's funding decides among five amounts."""
    limits = rule["parameters"]
    speed_up = [(limits["speedUpFromRate"], 0.0), (limits["speedUpFullRate"], 1.0)]
    weights = [(point["rate"], point["weight"]) for point in limits["premiumWeights"]]

    def band(name: str, funded: float) -> float:
        reached = [one for one in limits[name] if funded >= one["from"]]
        return float((reached or limits[name][:1])[-1]["value"])

    def wanted(mrc: float, balance: float, tnc: float, aftap: float, target: float,
               funded: float, peak: float, uvbl: float, maxp3: float, rate: float) -> float:
        least = larger(0, mrc - limits["balanceShareUsed"] * balance)
        to_aftap = cash_to_aftap(limits["aftapTarget"], aftap, target)
        if aftap < limits["minimumOnlyBelow"]:
            return least
        if aftap < limits["blendBelow"]:
            return float((1 - limits["blendAftapShare"]) * least + limits["blendAftapShare"] * to_aftap)
        if aftap < limits["aftapTarget"]:
            return to_aftap
        uvbl_share = band("uvblShares", funded)
        to_uvbl = (uvbl_share + (1 - uvbl_share) * interpolate(speed_up, rate)) * uvbl
        to_peak = band("maxp3Shares", funded) * maxp3
        if max(funded, peak) >= limits["fullyFundedAt"]:
            return max(to_uvbl, to_peak, band("tncMultiples", funded) * tnc)
        weight = interpolate(weights, rate)
        return weight * (to_uvbl + to_peak) + (1 - weight) * least

    amounts = facts.each(wanted, "mrc", "credit_balance", "tnc", "aftap", "funding_target",
                         "vbl_funded", "peak_funded", "uvbl", "maxp3", "vrp_effective")
    return with_multiple(list(map(larger, facts.numbers("mrcc"), amounts)), rule, facts)


def tobit(rule: Json, facts: Facts, mode: str) -> Numbers:
    for factor in rule.get("factors", []):
        column = labels(factor["value"], facts)
        places = places_among(column, factor["levels"])
        if 0 in places:
            row = places.index(0)
            raise facts.table.fault(row, f'{factor["name"]} is "{to_text(column[row])}", a level that the model was '
                                    "not fitted on. Refit with that level, or leave the row out.")
    errors, sigma = rule.get("errors", {"dist": "normal"}), rule["sigma"]
    if errors["dist"] not in ("normal", "logistic", "t"):
        raise InputError(f'The rule has {errors["dist"]} errors, which are unknown here. Copy a newer pencon_rule.py.')
    ratios = index_of(rule, facts, mode)
    sigmas = list(map(exp, index_of(sigma, facts, mode))) if isinstance(sigma, Mapping) else [sigma] * len(ratios)
    if mode == "expected":
        ratios = [mean_of_positive_part(index, scale, errors) for index, scale in zip(ratios, sigmas)]
    if mode == "draw":
        shocks = facts.numbers("shock")
        ratios = [index + scale * error_at(shock, errors) for index, scale, shock in zip(ratios, sigmas, shocks)]
    return cash_of(ratios, rule, facts)


def two_part(rule: Json, facts: Facts, mode: str) -> Numbers:
    """The minimum, plus a lognormal excess that is paid with some probability."""
    leanings, logs, sigma = index_of(rule["decision"], facts, mode), index_of(rule, facts, mode), rule["sigma"]
    if mode == "draw":
        pays = [float(leaning + shock > 0) for leaning, shock in zip(leanings, facts.numbers("decision_shock"))]
        shifts = [sigma * shock for shock in facts.numbers("shock")]
    else:
        pays = [normal_cdf(leaning) for leaning in leanings]
        shifts = [sigma**2 / 2 if mode == "expected" else 0] * len(logs)
    return [mrcc + paid * exp(log + shift) for mrcc, paid, log, shift in zip(facts.numbers("mrcc"), pays, logs, shifts)]


# Each kind has its formula, and the fields that it cannot do without.
KINDS: dict[str, tuple[Callable[[Json, Facts, str], Numbers], list[str]]] = {
    "minimum": (minimum, []),
    "normal-cost": (normal_cost, ["multiple"]),
    "policy": (policy, ["points", "multiple"]),
    "last-year": (from_past, ["outcome"]),
    "recent-average": (from_past, ["outcome"]),
    "tree": (tree, ["parameters"]),
    "tobit": (tobit, ["intercept", "terms", "sigma"]),
    "two-part": (two_part, ["decision", "intercept", "terms", "sigma"]),
}


def checked(rule: Any, name: str = "The rule") -> Json:
    if not isinstance(rule, Mapping) or rule.get("format") != "pencon-rule":
        raise InputError(f'{name} is not a rule: it lacks "format": "pencon-rule". Use a file that pencon run writes.')
    if rule.get("formatVersion") not in FORMAT_VERSIONS:
        raise InputError(f"{name} has format version {json.dumps(rule.get('formatVersion'))}, and this file reads 1 "
                         f"to {FORMAT_VERSIONS[-1]}. Copy pencon_rule.py from the pencon that wrote the rule.")
    if rule.get("kind") not in list(KINDS):
        raise InputError(f"{name} has the kind {json.dumps(rule.get('kind'))}, which is not known here.")
    for field in ["name", "source", *KINDS[rule["kind"]][1]]:
        if rule.get(field) is None:
            raise InputError(f"{name} lacks {field}. Correct it, or write the rule again.")
    return rule


def project(rule: Json, table: Table, mode: str, seed: int, index: int) -> Numbers:
    if mode not in MODES:
        raise InputError(f'The mode is "{mode}"; it must be point, expected or draw.')
    for name, value in (("seed", seed), ("index", index)):
        if not 0 <= value <= BITS or value % 1:
            raise InputError(f"The {name} is {value}; it must be a whole number from 0 to {BITS}.")
    if table.size == 0:
        return []
    facts = Facts(rule, table)
    if mode == "draw" and "sigma" in rule:
        pairs = [normal_pair(int(seed), int(index) + row) for row in range(table.size)]
        for name, shocks in zip(("shock", "decision_shock"), zip(*pairs)):
            if not table.find(name):
                facts.made[name] = list(shocks)

    cash = KINDS[rule["kind"]][0](rule, facts, mode)
    if mode == "draw" and "commonShock" in rule and table.find("common_shock"):
        sd = rule["commonShock"]["sd"]
        cash = times_above_floor(facts.each(lambda z: exp(sd * z - sd**2 / 2), "common_shock"), cash, rule, facts)

    blanks = [row for row, amount in enumerate(cash) if not math.isfinite(amount)]
    for row in blanks:
        if not (isnan(cash[row]) and any(is_blank(facts.column(name)[row]) for name in facts.excused)):
            raise table.fault(row, f'the rule "{rule["name"]}" has no finite value here. Look for a blank in one of '
                              "its terms, or a zero under a logarithm or a division.")
    if blanks:
        warnings.warn(f"The projection is left blank in {len(blanks)} of {table.size} rows, for want of "
                      f"{' or '.join(sorted(facts.excused))}.")
    return cash


# ---- What a program calls ----


def load_rule(source: str | os.PathLike[str] | Json) -> Json:
    """A checked rule, from the path of a rule file or from its parsed contents."""
    if isinstance(source, Mapping):
        rule = checked(source)
    else:
        try:
            with open(source, encoding="utf-8-sig") as file:
                contents = json.load(file)
        except (OSError, ValueError) as error:
            raise InputError(f"{source} cannot be read as a rule ({error}). Give one of the files that pencon run "
                             "writes under rules/, which include tree.json and minimum.json.") from None
        rule = checked(contents, os.fspath(source))
    if rule["source"].get("synthetic"):
        warnings.warn(f'The rule "{rule["name"]}" comes from synthetic data, and is no evidence about real plans.')
    if "intercept" in rule and "calibration" not in rule:
        warnings.warn(f'The rule "{rule["name"]}" is uncalibrated, so its totals may be far from real ones. '
                      "Set a target with pencon calibrate.")
    return rule


class DataFrame(Protocol):
    """What sets a pandas frame apart here, so that pandas need not be installed."""

    def assign(self, **columns: Any) -> Any: ...


Frame = TypeVar("Frame", bound=DataFrame)


@overload
def project_plans(rule: Json, plans: Frame, mode: str = ..., seed: int = ..., index: int = ...) -> Frame: ...


@overload
def project_plans(rule: Json, plans: Iterable[Json], mode: str = ..., seed: int = ...,
                  index: int = ...) -> list[dict[str, Any]]: ...


def project_plans(rule: Json, plans: Any, mode: str = "point", seed: int = 1, index: int = 0) -> Any:
    """A copy of the plans, which are a list of dicts or a pandas frame, with `projected_contribution` in dollars.

    It is NaN where a term needs a lag that is blank. The mode `point` ignores the error, `draw` adds a random one, and
    `expected` is the mean of the draws. A draw depends only on `seed` and on `index` plus the row's position, so give
    each year and scenario its own, or bring the standard normal columns `shock` and `decision_shock`.
    """
    if hasattr(plans, "assign"):
        table = Table("The table", plans.columns, lambda name: list(plans[name]), len(plans))
        return plans.assign(projected_contribution=project(checked(rule), table, mode, seed, index))
    rows = list(plans)
    if not all(isinstance(row, Mapping) for row in rows):
        raise InputError("The plans must be a list of dicts or a pandas frame. For one plan, give [plan].")
    header = dict.fromkeys(name for row in rows for name in row)
    table = Table("The table", header, lambda name: [row.get(name) for row in rows], len(rows))
    cash = project(checked(rule), table, mode, seed, index)
    return [{**row, "projected_contribution": amount} for row, amount in zip(rows, cash)]


# ---- The script ----

IDENTIFIERS = ("ein", "plan_number", "plan_year", "id", "plan_id", "plan", "scenario")
KEY_WIDTHS = {"ein": 9, "plan_number": 3, "plan_year": 4}


def read_csv(path: str) -> Table:
    name = "Standard input" if path == "-" else path
    try:
        with open(0 if path == "-" else path, encoding="utf-8-sig", newline="") as file:
            rows = [row for row in csv.reader(file, strict=True) if "".join(row).strip()]
    except (OSError, UnicodeError, csv.Error) as error:
        raise InputError(f"{name} cannot be read ({error}). Give a CSV file in UTF-8.") from None
    if len(rows) < 2 or len(rows[0]) < 2 and re.search(r"[;\t|]", rows[0][0]):
        raise InputError(f"{name} needs a header and a row for each plan, with commas between the cells.")
    header, body = [title.strip() for title in rows[0]], rows[1:]
    table = Table(name, header, lambda title: list(map(operator.itemgetter(header.index(title)), body)), len(body), 2)
    for row, cells in enumerate(body):
        if len(cells) != len(header):
            raise table.fault(row, f"it has {len(cells)} cells, and the header has {len(header)}. Mend the row.")
    return table


def tidied(name: str, text: str) -> str:
    """A key in its usual form, such as an EIN with its leading zeros. Any other label stays as it is."""
    digits = spelling_key(text) if name in KEY_WIDTHS else ""
    return digits.zfill(KEY_WIDTHS[name]) if digits.isdigit() and len(digits) <= KEY_WIDTHS[name] else text


def csv_cell(text: str) -> str:
    """Text that a spreadsheet would run as a formula gets a leading apostrophe."""
    if re.match(r"[=+\-@]", text) and not NUMBER.fullmatch(text.removesuffix("%")):
        text = f"'{text}"
    return '"' + text.replace('"', '""') + '"' if re.search(r'[",;\t\r\n]', text) else text


def predict_csv(arguments: Sequence[str]) -> str:
    """What the script prints for these arguments."""
    parser = argparse.ArgumentParser(description="Project each plan's contribution with a pencon rule, as CSV.")
    parser.add_argument("rule", help="a rule file")
    parser.add_argument("table", nargs="?", default="-", help="a CSV file of plans, or - for standard input")
    parser.add_argument("--mode", choices=MODES, default="point")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--keep", default="", help="further columns to copy to the output, with commas between them")
    options = parser.parse_intermixed_args(arguments)
    rule, table = load_rule(options.rule), read_csv(options.table)

    kept = [name.strip() for name in options.keep.split(",") if name.strip()]
    copied = [name for name in IDENTIFIERS if table.find(name)] + kept
    columns = {name: [tidied(name, to_text(cell)) for cell in table.cells(name)] for name in copied}
    if table.find("synthetic") and 1 in map(to_number, map(to_text, table.cells("synthetic"))):
        warnings.warn("The data are synthetic. They show how pencon works, and are no evidence about real plans.")
        columns["synthetic"] = ["1"] * table.size
    elif rule["source"].get("synthetic"):
        columns["synthetic"] = ["1"] * table.size
    columns["projected_contribution"] = list(map(to_text, project(rule, table, options.mode, options.seed, 0)))
    return "".join(",".join(map(csv_cell, row)) + "\n" for row in [tuple(columns), *zip(*columns.values())])


def main() -> None:
    warnings.showwarning = lambda message, *_, **__: print(f"Warning: {message}", file=sys.stderr)
    try:
        output = predict_csv(sys.argv[1:])
    except InputError as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(2)
    try:
        with open(sys.stdout.fileno(), "wb", closefd=False) as stream:
            stream.write(output.encode())
    except BrokenPipeError:
        pass  # The reader, such as `head`, has all that it wants.


if __name__ == "__main__":
    main()
