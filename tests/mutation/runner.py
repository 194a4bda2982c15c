"""Runs the engine's quick tests against each mutant, in a forked copy of one pytest process."""

import ast
import gc
import inspect
import os
import pickle
import resource
import signal
import time
from collections import Counter, defaultdict
from functools import cache
from hashlib import sha256

from rules.engine import compare

from .patching import loaded_functions, module_at, replace_constants, replace_functions
from .probes import COMPARISONS, install_probes, reports
from .results import Result

#: A test that takes longer than this, with the probes in place, takes no part.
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


_source_of_test = cache(inspect.getsource)


def _key_of(test):
    """Return a key that changes when the test's function or its parameters are edited."""
    return sha256((test.nodeid + _source_of_test(test.function)).encode()).hexdigest()[:10]


class Runner:
    def __init__(self, tests, mutants):
        self.tests = {_key_of(each): each for each in tests if _is_plain(each)}
        #: For each unit and each file, how many of its mutants each test has caught.
        self._catches = defaultdict(Counter)
        for path in {each.path for each in mutants}:
            for name in COMPARISONS:  # A mutant must not be caught because it lacks an import.
                vars(module_at(path)).setdefault(name, getattr(compare, name))
        loaded_functions()
        gc.freeze()
        signal.signal(signal.SIGPROF, _stop_test)
        self.seconds, self._able = in_fork(lambda: self._probe(mutants))

    def _probe(self, mutants):
        """Return the time of each quick test that passes, and the tests that could catch each mutant."""
        probes, seconds, able = install_probes(mutants), {}, defaultdict(set)
        for key, test in self.tests.items():
            reports.clear()
            start = time.process_time()
            signal.setitimer(signal.ITIMER_PROF, SLOWEST_TEST_SECONDS)
            passed = passes(test)
            signal.setitimer(signal.ITIMER_PROF, 0)
            if not passed:
                print(f"Left out, because it is slow or it fails: {test.nodeid}", flush=True)
                continue
            seconds[key] = time.process_time() - start
            for mutant in (each for probe in reports for each in probes[probe]):
                able[mutant].add(key)
        return seconds, able

    def note(self, mutant, result):
        """Remember the test that caught a mutant, to try it early on the mutants nearby."""
        if result.state == "caught":
            self._catches[mutant.unit].update(result.tests)
            self._catches[mutant.path].update(result.tests)

    def test(self, mutant, earlier, budget_seconds):
        """Return a mutant's result after the tests that it has not yet passed."""
        if not (tests := self._in_order(self._able[mutant.key].difference(earlier.tests), mutant)):
            return Result("survived", earlier.tests)
        result = in_fork(lambda: self._run(mutant, tests, budget_seconds)) or Result("caught")
        self.note(mutant, result)
        return result if result.state == "caught" else Result(result.state, earlier.tests + result.tests)

    def _in_order(self, keys, mutant):
        """Sort tests by their cost for the chance that they catch the mutant."""
        of_unit, of_file = self._catches[mutant.unit], self._catches[mutant.path]
        costs, cases = {}, Counter()
        for key in sorted(keys, key=self.seconds.get):
            test = self.tests[key]
            is_beside = test.path.parent.name == mutant.path.parent.name
            is_own = is_beside and test.path.stem == f"test_{mutant.path.stem}"
            chance = (1 + 4 * is_beside + 15 * is_own) * (1 + 20 * of_unit[key] + 4 * of_file[key])
            cases[test.function] += 1  # Each further case of one test is less likely to differ.
            costs[key] = (self.seconds[key] + 0.01) * cases[test.function] ** 0.5 / chance
        return sorted(costs, key=costs.get)

    def _run(self, mutant, tests, budget_seconds):
        resource.setrlimit(resource.RLIMIT_AS, (MEMORY_BYTES, MEMORY_BYTES))
        gc.set_threshold(100_000)
        try:
            if isinstance(unit := mutant.changed_unit(), ast.FunctionDef):
                replace_functions(mutant.path, [unit])
            else:
                replace_constants(mutant.path, unit)
        except Exception as error:  # An error in this tool must not count as a caught mutant.
            print(f"Not applied, so counted as a survivor: {mutant}: {error!r}", flush=True)
            return Result("survived")
        for done, key in enumerate(tests):
            if time.process_time() > budget_seconds:
                return Result("undecided", tuple(tests[:done]))
            signal.setitimer(signal.ITIMER_PROF, TIMEOUT_SECONDS)
            if not passes(self.tests[key]):
                return Result("caught", (key,))
        return Result("survived", tuple(tests))
