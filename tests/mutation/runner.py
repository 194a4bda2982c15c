"""Runs the engine's quick tests against each mutant, in a forked copy of one pytest process."""

import ast
import gc
import os
import pickle
import resource
import signal
import sys
import time
from collections import defaultdict
from importlib import import_module
from types import CodeType, FunctionType

from rules.engine import compare

#: A test that takes longer than this, while its lines are traced, takes no part.
SLOWEST_TEST_SECONDS = 1
#: A mutant that makes a test run this long, or need this much memory, is caught.
TIMEOUT_SECONDS = 3
MEMORY_BYTES = 4 * 2**30


def in_fork(work):
    """Return what `work` returns in a child process, or None if that process dies."""
    reading, writing = os.pipe()
    if (child := os.fork()) == 0:
        try:
            with os.fdopen(writing, "wb") as pipe:
                pipe.write(pickle.dumps(work()))
        finally:
            os._exit(0)
    os.close(writing)
    with os.fdopen(reading, "rb") as pipe:
        reply = pipe.read()
    os.waitpid(child, 0)
    return pickle.loads(reply) if reply else None


def passes(test):
    """Run a test without pytest's reports, which would take longer than most of the tests do."""
    state = test.session._setupstate
    try:
        state.setup(test)
        test.runtest()
    except BaseException:
        return False
    finally:
        state.teardown_exact(None)
    return True


def _stop_test(*_):
    raise KeyboardInterrupt


def _is_plain(test):
    """Return whether a test has fixed inputs and needs no database."""
    is_random = getattr(test.obj, "is_hypothesis_test", False)
    return not is_random and {"db", "world"}.isdisjoint(test.fixturenames)


class Runner:
    def __init__(self, tests, budget_seconds):
        self.budget_seconds = budget_seconds
        self.tests = [each for each in tests if _is_plain(each)]
        self.seconds, self.reached = in_fork(self._trace)
        #: For each unit and each file, the tests that have caught its mutants. They are tried first.
        self.catchers = defaultdict(set)
        self.functions = defaultdict(list)
        for each in gc.get_objects():
            if type(each) is FunctionType:
                self.functions[each.__code__.co_filename, each.__name__].append(each)
        gc.freeze()

    def _trace(self):
        """Return the time of each quick test that passes, and the tests that reach each line."""
        seconds, reached, lines = {}, defaultdict(lambda: defaultdict(set)), set()
        folder = os.path.dirname(compare.__file__)  # noqa: PTH120

        def on_line(frame, event, argument):
            lines.add((frame.f_code.co_filename, frame.f_lineno))
            return on_line

        signal.signal(signal.SIGPROF, _stop_test)
        for index, test in enumerate(self.tests):
            signal.setitimer(signal.ITIMER_PROF, SLOWEST_TEST_SECONDS)
            lines.clear()
            start = time.process_time()
            sys.settrace(lambda frame, *_: on_line if frame.f_code.co_filename.startswith(folder) else None)
            passed = passes(test)
            sys.settrace(None)
            signal.setitimer(signal.ITIMER_PROF, 0)
            if not passed:
                print(f"Left out, because it is slow or it fails: {test.nodeid}", flush=True)
            else:
                seconds[index] = time.process_time() - start
                for filename, line in lines:
                    reached[filename][line].add(index)
        return seconds, {filename: dict(by_line) for filename, by_line in reached.items()}

    def is_caught(self, mutant):
        of_unit, of_file = self.catchers[mutant.unit], self.catchers[mutant.path]

        def rank(index):
            return (
                index not in of_unit,
                index not in of_file,
                *self._distance(index, mutant),
                self.seconds[index],
            )

        tests = sorted(self._tests_for(mutant), key=rank)
        module = import_module(".".join(mutant.path.with_suffix("").parts))
        reply = in_fork(lambda: self._first_failure(mutant, module, tests))
        of_unit.update(reply or ())
        of_file.update(reply or ())
        return reply != []

    def _distance(self, index, mutant):
        """Return a key that sorts first the tests written for the mutant's module, then whole cases."""
        path = self.tests[index].path
        is_beside = path.parent.name == mutant.path.parent.name
        is_own = is_beside and path.stem == f"test_{mutant.path.stem}"
        return not is_own, path.stem != "test_cases", not is_beside

    def _tests_for(self, mutant):
        by_line = self.reached.get(str(mutant.path.resolve()), {})
        if not isinstance(mutant.unit, ast.FunctionDef):
            return set().union(*by_line.values()) or self.seconds.keys()
        return set().union(*(by_line.get(line, ()) for line in mutant.lines))

    def _first_failure(self, mutant, module, tests):
        resource.setrlimit(resource.RLIMIT_AS, (MEMORY_BYTES, MEMORY_BYTES))
        # An error in this tool must not count as a caught mutant, and a missing import must not either.
        try:
            for name in ("above", "below", "at_least", "at_most"):
                vars(module).setdefault(name, getattr(compare, name))
            self._apply(mutant, module)
        except Exception as error:
            print(f"Not applied, so counted as a survivor: {mutant}: {error!r}", flush=True)
            return []
        for index in tests:
            if time.process_time() > self.budget_seconds:
                break
            signal.setitimer(signal.ITIMER_PROF, TIMEOUT_SECONDS)
            if not passes(self.tests[index]):
                return [index]
        return []

    def _apply(self, mutant, module):
        unit = mutant.changed_unit()
        if not isinstance(unit, ast.FunctionDef):
            return _replace_constants(unit, module)
        # The whole module is compiled, so that a method keeps its link to its class.
        tree = ast.parse(mutant.path.read_text())
        for holder in (tree, *(each for each in tree.body if isinstance(each, ast.ClassDef))):
            holder.body = [unit if each.lineno == unit.lineno else each for each in holder.body]
        first_line = min(each.lineno for each in (unit, *unit.decorator_list))
        codes = _codes_in(compile(tree, module.__file__, "exec"))
        code = next(each for each in codes if (each.co_name, each.co_firstlineno) == (unit.name, first_line))
        named = self.functions[module.__file__, unit.name]
        [function] = (each for each in named if each.__code__.co_firstlineno == first_line)
        function.__code__ = code
        return None


def _codes_in(code):
    for each in code.co_consts:
        if isinstance(each, CodeType):
            yield each
            yield from _codes_in(each)


def _replace_constants(assignment, module):
    """Run an assignment again, and pass its new values to each module of the engine that imported them."""
    before = dict(vars(module))
    exec(compile(ast.Module([assignment], []), module.__file__, "exec"), vars(module))
    changed = {name: value for name, value in vars(module).items() if value is not before.get(name)}
    for other in (each for name, each in sys.modules.items() if name.startswith("rules.engine")):
        for name, value in changed.items():
            if name in vars(other) and vars(other)[name] is before.get(name):
                setattr(other, name, value)
