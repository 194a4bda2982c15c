"""Makes small, wrong changes to the engine's source, one at a time."""

import ast
from copy import deepcopy
from dataclasses import dataclass
from functools import cache
from hashlib import sha256
from pathlib import Path

ENGINE = Path("rules/engine")
#: These only word, explain or warn. They decide no outcome.
LEFT_OUT = {
    *("calculation", "formula", "frame_groups", "headings", "interpretations"),
    *("remedies", "result_entries", "text", "warnings", "wording", "working"),
}

_OPERATORS = {
    ast.Add: [ast.Sub],
    ast.Sub: [ast.Add],
    ast.Mult: [ast.Div],
    ast.Div: [ast.Mult],
    ast.FloorDiv: [ast.Mult],
    ast.Lt: [ast.LtE, ast.GtE],
    ast.LtE: [ast.Lt, ast.Gt],
    ast.Gt: [ast.GtE, ast.LtE],
    ast.GtE: [ast.Gt, ast.Lt],
    ast.Eq: [ast.NotEq],
    ast.NotEq: [ast.Eq],
    ast.In: [ast.NotIn],
    ast.NotIn: [ast.In],
    ast.Is: [ast.IsNot],
    ast.IsNot: [ast.Is],
}
_FUNCTIONS = {
    "min": ["max"],
    "max": ["min"],
    "any": ["all"],
    "all": ["any"],
    "above": ["at_least", "at_most"],
    "at_least": ["above", "below"],
    "below": ["at_most", "at_least"],
    "at_most": ["below", "above"],
}
_WORDS = {
    **{"A": "B", "B": "C", "C": "D", "D": "A", "P": "S", "S": "P"},
    **{"compliant": "incomplete", "incomplete": "compliant", "not_compliant": "incomplete"},
}


@dataclass(frozen=True)
class Mutant:
    path: Path
    #: The function, method or assignment of a constant that is changed.
    unit: ast.stmt
    #: The position of the changed node in `ast.walk(unit)`.
    index: int
    original: ast.AST
    replacement: ast.AST
    #: Its position among the mutants of the same node.
    variant: int
    #: It stays the same until the code of the unit changes, so that a run can be resumed.
    key: str

    def __str__(self):
        before, after = (
            ast.unparse(node).splitlines()[0][:110] for node in (self.original, self.replacement)
        )
        return f"{self.path}:{self.original.lineno}: {before}  ->  {after}"

    def changed_unit(self):
        unit = deepcopy(self.unit)
        target, replacement = list(ast.walk(unit))[self.index], self.replacement

        class Replace(ast.NodeTransformer):
            def visit(self, node):
                return ast.copy_location(replacement, node) if node is target else self.generic_visit(node)

        return ast.fix_missing_locations(Replace().visit(unit))


@cache
def source_of(path):
    """Return a file's text as it was first read, so that an edit cannot disturb a run."""
    return path.read_text()


def mutants_under(root):
    paths = sorted(root.rglob("*.py")) if root.is_dir() else [root]
    for path in paths:
        if LEFT_OUT.isdisjoint(path.with_suffix("").parts) and path.name != "__init__.py":
            for unit in units_of(source_of(path)):
                yield from _mutants_of(path, unit)


def units_of(source):
    for statement in ast.parse(source).body:
        if isinstance(statement, ast.ClassDef):
            yield from (each for each in statement.body if isinstance(each, ast.FunctionDef))
        elif isinstance(statement, ast.FunctionDef) or _is_constant(statement):
            yield statement


def _is_constant(statement):
    if not isinstance(statement, ast.Assign | ast.AnnAssign):
        return False
    target = statement.target if isinstance(statement, ast.AnnAssign) else statement.targets[0]
    return ast.unparse(target).isupper() and not ast.unparse(statement.value).startswith("Formula(")


def _mutants_of(path, unit):
    positions = {id(node): index for index, node in enumerate(ast.walk(unit))}
    is_function = isinstance(unit, ast.FunctionDef)
    statements = unit.body[bool(ast.get_docstring(unit)) :] if is_function else [unit]
    code = "\n".join([str(path), getattr(unit, "name", ""), *map(ast.unparse, statements)])
    nodes = (each for statement in statements for each in _deciding_nodes(statement))
    changes = ((node, *each) for node in nodes for each in enumerate(_replacements(node)))
    for number, (node, variant, replacement) in enumerate(changes):
        key = sha256(f"{code} {number}".encode()).hexdigest()[:20]
        yield Mutant(path, unit, positions[id(node)], node, replacement, variant, key)


def _deciding_nodes(node):
    """Yield a node and those within it, leaving out messages, types and the printed calculation."""
    if isinstance(node, ast.JoinedStr | ast.Assert | ast.arguments) or _only_prints(node):
        return
    yield node
    for name, value in ast.iter_fields(node):
        for child in value if isinstance(value, list) else [value]:
            if isinstance(child, ast.AST) and name not in ("annotation", "returns"):
                yield from _deciding_nodes(child)


def _only_prints(node):
    if isinstance(node, ast.If):
        return ast.unparse(node.test) == "log" and not node.orelse
    is_call = isinstance(node, ast.Expr) and isinstance(node.value, ast.Call)
    return is_call and ast.unparse(node.value.func).endswith((".write", ".given", ".heading", "under"))


def _replacements(node):
    def changed(**fields):
        return type(node)(**dict(ast.iter_fields(node)) | fields)

    match node:
        case ast.BinOp(op=op) | ast.AugAssign(op=op) if type(op) in _OPERATORS and not _is_extension(node):
            yield from (changed(op=other()) for other in _OPERATORS[type(op)])
        case ast.Compare(ops=ops):
            for index, op in enumerate(ops):
                yield from (changed(ops=[*ops[:index], o(), *ops[index + 1 :]]) for o in _OPERATORS[type(op)])
        case ast.BoolOp(values=values):
            for index in range(len(values)):
                rest = values[:index] + values[index + 1 :]
                yield changed(values=rest) if len(rest) > 1 else rest[0]
        case ast.UnaryOp(op=ast.Not() | ast.USub(), operand=operand):
            yield operand
        case ast.IfExp(body=body, orelse=orelse):
            yield from (body, orelse)
        case ast.Name(id=name) if name in _FUNCTIONS:
            yield from (changed(id=other) for other in _FUNCTIONS[name])
        case ast.Constant(value=bool() as value):
            yield changed(value=not value)
        case ast.Constant(value=int() as value):
            yield changed(value=value + 1)
        case ast.Constant(value=float() as value):
            yield changed(value=value * 1.01 or 1.0)
        case ast.Constant(value=str() as value) if value in _WORDS:
            yield changed(value=_WORDS[value])
        case ast.Expr(value=ast.Call() | ast.Yield() | ast.YieldFrom()) | ast.AugAssign() | ast.Continue():
            yield ast.Pass()


def _is_extension(node):
    """Return whether this is +=, which mostly extends a list. Its mutant is to leave it out."""
    return isinstance(node, ast.AugAssign) and isinstance(node.op, ast.Add)
