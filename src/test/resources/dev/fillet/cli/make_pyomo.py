"""Writes the models in pyomo/. Run it from this folder, with Pyomo."""

import pyomo.environ as pyo
from pyomo.mpec import Complementarity, complements

# Each of three households owns one unit of one good, and spends these shares of its income on the three.
SHARES = [[0.6, 0.2, 0.2], [0.4, 0.4, 0.2], [0.4, 0.4, 0.2]]
GOODS = range(3)


def economy(form="pairs", fixed=(), sums=(), cap=None, upper=None):
    m = pyo.ConcreteModel()
    m.p = pyo.Var(GOODS, initialize=1, bounds=(0, upper))
    m.income = pyo.Var(GOODS, initialize=1)
    m.budget = pyo.Constraint(GOODS, rule=lambda m, h: m.income[h] == m.p[h])

    def supply(m, i):
        return 1 - sum(SHARES[h][i] * m.income[h] for h in GOODS) / m.p[i]

    for i in fixed:
        m.p[i].fix(1)
    if form == "equations":
        m.market = pyo.Constraint(GOODS, rule=lambda m, i: supply(m, i) == 0)
    elif form == "pairs":
        m.market = Complementarity(GOODS, rule=lambda m, i: complements(m.p[i] >= 0, supply(m, i) >= 0))
    else:
        # In second place, Pyomo takes a parameter but no fixed variable.
        m.one = pyo.Param(initialize=1, mutable=True)
        price = [m.one if i in fixed else m.p[i] for i in GOODS]
        m.market = Complementarity(GOODS, rule=lambda m, i: complements(supply(m, i) >= 0, price[i] >= 0))
    m.level = pyo.Constraint(sums, rule=lambda m, k: sum(m.p[i] for i in GOODS if i >= k) == 1)
    if cap is not None:
        m.cap = pyo.Constraint(expr=m.p[1] <= cap)
    return m


def single(form, upper=None):
    m = pyo.ConcreteModel()
    m.x = pyo.Var(initialize=1, bounds=(None, upper))
    if form == "two-bounds":
        # What Pyomo 6.10.0 keeps of complements(inequality(1, m.x, 3), m.x - 5). Version 6.10.1 raises an error.
        m.x.bounds = (1, 3)
        m.bv = pyo.Var()
        m.bc = pyo.Constraint(expr=m.bv == m.x - 5)
    elif form == "two-pairs":
        m.m = pyo.Var()
        m.low = Complementarity(expr=complements(m.x >= 1, m.x - 5 + m.m >= 0))
        m.high = Complementarity(expr=complements(m.m >= 0, 3 - m.x >= 0))
    else:
        m.pair = Complementarity(expr=complements(m.x >= 1, m.x - 5 >= 0))
    return m


def models():
    return {
        "fixed": economy(fixed=[0]),
        "fixed-second": economy("price second", fixed=[0]),
        "sum": economy(sums=[0]),
        "open": economy(),
        "open-capped": economy(upper=1e4),
        "equations-sum": economy("equations", sums=[0]),
        "equations-fixed": economy("equations", fixed=[0]),
        "equations-open": economy("equations"),
        "two-fixed": economy(fixed=[0, 1]),
        "two-sums": economy(sums=[0, 1]),
        "cap-slack": economy(fixed=[0], cap=0.7),
        "cap-binds": economy(fixed=[0], cap=0.5),
        "two-bounds": single("two-bounds"),
        "two-pairs": single("two-pairs"),
        "own-bound": single("pair", upper=3),
        "own-bound-slack": single("pair", upper=6),
    }


if __name__ == "__main__":
    for name, model in models().items():
        pyo.TransformationFactory("mpec.nl").apply_to(model)
        model.write(f"pyomo/{name}.nl", io_options={"symbolic_solver_labels": True})
