"""What needs a process of its own: signals, the start of the JVM, and forks."""

import os
import subprocess
import sys
import textwrap
import unittest

PRELUDE = """
import os, signal, threading
from concurrent.futures import ThreadPoolExecutor
import numpy as np, scipy.sparse, jpype
import fillet
line = scipy.sparse.diags([-1.0, 2.0, -1.0], [-1, 0, 1], shape=(200, 200))
M, q = scipy.sparse.kronsum(line, line), -np.ones(40000)
"""


class Process(unittest.TestCase):
    def output(self, program, **variables):
        """Includes standard error, so that the JVM must be silent too."""
        done = subprocess.run(
            [sys.executable, "-c", PRELUDE + textwrap.dedent(program)],
            env=os.environ | variables,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            timeout=60,
        )
        self.assertEqual(0, done.returncode, done.stdout)
        return [line for line in done.stdout.splitlines() if "Picked up" not in line]

    def test_ctrl_c_cancels_a_solver_from_any_thread_and_leaves_the_solver_usable(self):
        program = """
            def handle(number, frame):
                print("in a callback:", frame.f_code.co_name in ("call", "<lambda>"))
                signal.default_int_handler(number, frame)

            signal.signal(signal.SIGINT, handle)
            problem = fillet.Problem(scipy.sparse.kron(scipy.sparse.eye(25), M), np.tile(q, 25))
            with ThreadPoolExecutor(1) as pool:
                slow = pool.submit(fillet.Solver, method="amsor", time_limit=20).result()
            with slow:
                threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()
                try:
                    slow.solve(problem)
                except KeyboardInterrupt:
                    print("then", slow.solve([[2]], [-1]).status)
        """
        # Anywhere else, the signal would have waited for the end of the solve.
        self.assertEqual(["in a callback: True", "then solved"], self.output(program))

    def test_exits_after_a_first_call_on_a_worker(self):
        program = """
            with ThreadPoolExecutor(1) as pool:
                print(pool.submit(fillet.solve, [[2]], [-1]).result().x)
        """
        self.assertEqual(["[0.5]"], self.output(program))

    def test_finished_threads_leave_no_java_threads(self):
        program = """
            kept = threading.local()

            def work():
                kept.solver = fillet.Solver()
                return kept.solver.solve([[2]], [-1]).x

            def java_threads():
                return jpype.JClass("java.lang.Thread").getAllStackTraces().size()

            print(work())
            before = java_threads()
            for _ in range(100):
                thread = threading.Thread(target=work)
                thread.start()
                thread.join()
            # A thread is joined a moment before it ends.
            print(java_threads() - before < 20)
        """
        self.assertEqual(["[0.5]", "True"], self.output(program))

    def test_leaves_the_main_thread_its_stack(self):
        program = """
            import functools, json, sys
            sys.setrecursionlimit(10**5)
            depth = functools.lru_cache(None)(lambda n: n and 1 + depth(n - 1))

            def recurse():
                depth.cache_clear()
                try:
                    return depth(3000), len(json.loads(9000 * "[" + 9000 * "]"))
                except RecursionError:
                    return "Python's own limit"

            before = recurse()
            fillet.solve([[2]], [-1])
            print(recurse() == before)
        """
        self.assertEqual(["True"], self.output(program))

    def test_lets_go_of_the_callers_arrays_at_once(self):
        program = """
            import gc, weakref
            gc.disable()

            def fail(z, a):
                raise LookupError

            def failing(a):
                try:
                    fillet.solve(np.eye(2), [-1, -1], map=lambda z: fail(z, a))
                except LookupError:
                    pass

            fillet.environment()
            for use in (
                lambda a: fillet.Problem(np.eye(2), a, lower=a, x0=a),
                lambda a: fillet.Problem(np.eye(2), a, coordinates=a.reshape(1, 2)),
                lambda a: fillet.solve(scipy.sparse.csr_matrix((a, [0, 1], [0, 1, 2])), [-1, -1]),
                lambda a: fillet.solve(lambda z: z - a, x0=[0, 0], jac=lambda z: np.diag(a)),
                lambda a: fillet.solve(np.eye(2), a, map=fillet.maps.maximum("0", lambda z: a), callback=lambda p: a),
                failing,
            ):
                array = np.ones(2)
                reference = weakref.ref(array)
                result = use(array)
                del array
                print(reference() is None)
        """
        self.assertEqual(["True"] * 6, self.output(program))

    def test_joins_a_running_jvm(self):
        program = """
            jpype.addClassPath("/usr/share/java/org.jpype.jar")
            jpype.startJVM("--enable-native-access=ALL-UNNAMED", convertStrings=True)
            print(fillet.solve(M, q, method="sm").backend, "OpenBLAS" in fillet.environment()["lapack"])
        """
        self.assertEqual(["cholmod True"], self.output(program))

    def test_a_forked_child_gets_an_error_rather_than_a_hang(self):
        program = """
            fillet.environment()
            if os.fork() == 0:
                try:
                    fillet.solve(M, q)
                except RuntimeError as error:
                    print("spawn" in str(error), flush=True)
                os._exit(0)
            os.wait()
        """
        self.assertEqual(["True"], self.output(program))

    def test_options_keep_their_backslashes_on_windows(self):
        program = """
            import sys, fillet._jvm
            sys.platform = "win32"
            print(*fillet._jvm._flags()[-2:], sep="|")
            """
        options = r'-Da=C:\new\#1 "-Db=C:\a b"'
        self.assertEqual([r"-Da=C:\new\#1|-Db=C:\a b"], self.output(program, FILLET_JAVA_OPTS=options))

    def test_a_full_heap_is_a_memory_error(self):
        program = """
            try:
                fillet.solve(scipy.sparse.eye(4 * 10**6), np.ones(4 * 10**6))
            except MemoryError as error:
                print("FILLET_JAVA_OPTS" in str(error), fillet.solve([[2]], [-1]).x)
        """
        self.assertEqual(["True [0.5]"], self.output(program, FILLET_JAVA_OPTS="-Xmx64m -XX:+UseG1GC"))
