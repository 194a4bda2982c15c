"""Puts changed code into the engine that this process has already imported."""

import ast
import gc
import sys
from collections import defaultdict
from functools import cache
from importlib import import_module
from types import CodeType, FunctionType

from .mutants import source_of


def module_at(path):
    return import_module(".".join(path.with_suffix("").parts))


@cache
def loaded_functions():
    """Return the functions in memory, by their file, name and first line."""
    found = defaultdict(list)
    for each in gc.get_objects():
        if type(each) is FunctionType:
            code = each.__code__
            found[code.co_filename, code.co_name, code.co_firstlineno].append(each)
    return found


def replace_functions(path, definitions):
    """Give the functions and methods of a module the code of these definitions."""
    by_line, filename = {each.lineno: each for each in definitions}, module_at(path).__file__
    # The whole module is compiled, so that a method keeps its link to its class.
    tree = ast.parse(source_of(path))
    for holder in (tree, *(each for each in tree.body if isinstance(each, ast.ClassDef))):
        holder.body = [by_line.get(each.lineno, each) for each in holder.body]
    for definition in (each for each in definitions if _function_of(each, filename).__closure__):
        definition.body.append(ast.parse("__class__").body[0])  # The mutant may have lost its `super()`.
    codes = {(each.co_name, each.co_firstlineno): each for each in _codes_in(compile(tree, filename, "exec"))}
    for definition in definitions:
        function = _function_of(definition, filename)
        function.__code__ = codes[definition.name, function.__code__.co_firstlineno]


def _function_of(definition, filename):
    first_line = min(each.lineno for each in (definition, *definition.decorator_list))
    [function] = loaded_functions()[filename, definition.name, first_line]
    return function


def _codes_in(code):
    for each in code.co_consts:
        if isinstance(each, CodeType):
            yield each
            yield from _codes_in(each)


def replace_constants(path, assignment):
    """Run an assignment again, and pass its new values to each module of the engine that imported them."""
    module = module_at(path)
    before = dict(vars(module))
    exec(compile(ast.Module([assignment], []), module.__file__, "exec"), vars(module))
    changed = {name: value for name, value in vars(module).items() if value is not before.get(name)}
    for other in (each for name, each in sys.modules.items() if name.startswith("rules.engine")):
        for name, value in changed.items():
            if name in vars(other) and vars(other)[name] is before.get(name):
                setattr(other, name, value)
