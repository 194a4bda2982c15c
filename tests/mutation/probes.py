"""Finds out in one run of the tests which of them could catch each mutant.

A test can catch a mutant only if the changed expression takes another value in that test. For example,
`a <= b` in place of `a < b` needs a test in which the two are equal. A probe that cannot tell this
cheaply reports every test that reaches the expression.
"""

import ast
import builtins
import operator
from collections import defaultdict
from copy import deepcopy

from rules.engine import compare

from .mutants import ENGINE, source_of, units_of
from .patching import replace_functions

#: The probes that have reported since this was last cleared.
reports = set()

_ORDERINGS = {ast.Lt: "lt", ast.LtE: "le", ast.Gt: "gt", ast.GtE: "ge"}
COMPARISONS = ("above", "below", "at_least", "at_most")


def install_probes(mutants):
    """Put probes into the engine. Return the mutants that each probe stands for, by their keys."""
    helpers = (_report_operand, _report_ordering, _report_comparison)
    vars(builtins).update({each.__name__: each for each in helpers}, _report=reports.add)
    in_function, of_constant = defaultdict(list), defaultdict(list)
    for mutant in mutants:
        if isinstance(mutant.unit, ast.FunctionDef):
            in_function[mutant.path, mutant.unit.lineno].append(mutant)
        else:
            for name in _names_in(mutant.unit, ast.Store):
                of_constant[name].append(mutant)

    probes = []
    for path in ENGINE.rglob("*.py"):
        probed = []
        for unit in (each for each in units_of(source_of(path)) if isinstance(each, ast.FunctionDef)):
            used = [each for name in _names_in(unit, ast.Load) for each in of_constant.get(name, ())]
            if (own := in_function[path, unit.lineno]) or used:
                probed.append(_Prober(probes).probed(deepcopy(unit), own, used))
        if probed:
            replace_functions(path, probed)
    return probes


def _names_in(unit, context):
    return {each.id for each in ast.walk(unit) if isinstance(each, ast.Name) and type(each.ctx) is context}


class _Prober(ast.NodeTransformer):
    def __init__(self, probes):
        self.probes, self.waiting = probes, defaultdict(list)

    def probed(self, function, mutants, constants):
        nodes = list(ast.walk(function))
        for mutant in mutants:
            self.waiting[nodes[mutant.index]].append(mutant)
        self.generic_visit(function)
        unplaced = (each for left in self.waiting.values() for each in left)
        function.body.insert(0, ast.Expr(self._call("_report", [*constants, *unplaced])))
        return ast.fix_missing_locations(function)

    def visit(self, node):
        if isinstance(node, ast.pattern):  # A pattern cannot hold a call.
            return node
        mutants = self.waiting.pop(node, [])
        # To leave out an assignment expression changes more than a value.
        assigns = mutants and any(isinstance(each, ast.NamedExpr) for each in ast.walk(node))
        self.generic_visit(node)
        if not mutants:
            return node
        match node:
            case ast.stmt():
                return [ast.Expr(self._call("_report", mutants)), node]
            case ast.BoolOp(op=op, values=values) if not assigns:
                for each in mutants:
                    neutral = ast.Constant(isinstance(op, ast.And))
                    is_last = ast.Constant(each.variant == len(values) - 1)
                    operand = values[each.variant]
                    values[each.variant] = self._call("_report_operand", [each], operand, neutral, is_last)
                return node
            case ast.IfExp() if not assigns:
                for each in mutants:
                    lost = ("orelse", "body")[each.variant]
                    setattr(node, lost, self._reached([each], getattr(node, lost)))
                return node
            case ast.Compare(left=left, ops=[op], comparators=[right]) if type(op) in _ORDERINGS:
                at_limit = [each for each in mutants if each.variant == 0]
                name = ast.Constant(_ORDERINGS[type(op)])
                node = self._call("_report_ordering", at_limit, name, left, right)
                return self._reached([each for each in mutants if each.variant], node)
            case ast.Name(id=name) if name in COMPARISONS:
                for each in mutants:
                    node = self._call("_report_comparison", [each], node, ast.Constant(each.replacement.id))
                return node
        return self._reached(mutants, node)

    def _reached(self, mutants, node):
        return ast.BoolOp(ast.Or(), [self._call("_report", mutants), node])

    def _call(self, helper, mutants, *arguments):
        self.probes.append([each.key for each in mutants])
        return ast.Call(ast.Name(helper, ast.Load()), [ast.Constant(len(self.probes) - 1), *arguments], [])


def _report_operand(probe, value, neutral, is_last):
    """Report an operand of `and` or `or` that decides the result."""
    if value is not neutral and (is_last or bool(value) is not neutral):
        reports.add(probe)
    return value


def _report_ordering(probe, name, left, right):
    if left == right:
        reports.add(probe)
    return getattr(operator, name)(left, right)


def _report_comparison(probe, original, name):
    def compared(value, limit):
        if (answer := original(value, limit)) != getattr(compare, name)(value, limit):
            reports.add(probe)
        return answer

    return compared
