from clp.solvers.contract import SolverContract


class TestOrder(SolverContract):
    program = ":- use_module(library(order))."
    values = ("ant", "bee", "cat")

    def constraint(self, random, x, y, z):
        return f"{x} {random.choice(['before', 'upto'])} {y}"
