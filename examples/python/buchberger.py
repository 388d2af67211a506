"""A Buchberger loop over SymPy's polynomials that leaves the choice of pairs to libcriteria.

Usage: python3 buchberger.py path/to/libcriteria.so

It checks its bases against sympy.groebner, and exits with 1 if one differs.
"""
import ctypes
import heapq
import random
import sys
from ctypes import POINTER, byref, c_char_p, c_int, c_int64, c_size_t

import sympy

HYPERGRAPH, IDEAL = 0, 1  # from criteria.h


class Pair(ctypes.Structure):
    _fields_ = [("i", c_size_t), ("j", c_size_t), ("kind", c_int)]


class PairList(ctypes.Structure):
    _fields_ = [("pairs", POINTER(Pair)), ("count", c_size_t)]


def load(path):
    """Open the library, with its error codes turned into exceptions."""
    library = ctypes.CDLL(path)
    library.criteria_strerror.restype = c_char_p
    library.criteria_list_free.restype = None

    def check(code, function, _arguments):
        if code:
            raise ValueError(f"{function.__name__}: {library.criteria_strerror(code).decode()}")

    handle = c_size_t
    for function, arguments in [
        (library.criteria_new, [c_int, c_int, POINTER(handle)]),
        (library.criteria_free, [handle]),
        (library.criteria_add, [handle, POINTER(c_int64), c_size_t, c_int, POINTER(PairList)]),
        (library.criteria_take, [handle, c_size_t, c_size_t, POINTER(c_int)]),
    ]:
        function.argtypes, function.errcheck = arguments, check
    return library


class Criterion:
    """The hypergraph criterion for an ideal. Use it in a with statement."""

    def __init__(self, library):
        self.library, self.handle = library, c_size_t()
        library.criteria_new(HYPERGRAPH, IDEAL, byref(self.handle))

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.library.criteria_free(self.handle)

    def add(self, lead):
        """Record the next leading monomial and return its candidate pairs."""
        found = PairList()
        self.library.criteria_add(self.handle, (c_int64 * len(lead))(*lead), len(lead), 0, byref(found))
        pairs = [(found.pairs[k].i, found.pairs[k].j) for k in range(found.count)]
        self.library.criteria_list_free(byref(found))
        return pairs

    def take(self, i, j):
        """Say whether a candidate is still needed."""
        needed = c_int()
        self.library.criteria_take(self.handle, i, j, byref(needed))
        return bool(needed.value)


def groebner(ring, generators, criterion):
    """Return a Gröbner basis, and the number of pairs treated."""
    basis, queue, treated = [], [], 0

    def insert(f):
        f = f.rem(basis)
        if f:
            basis.append(f.monic())
            for i, j in criterion.add(f.LM):
                lcm = ring.monomial_lcm(basis[i].LM, basis[j].LM)
                heapq.heappush(queue, (ring.order(lcm), lcm, i, j))

    for f in generators:
        insert(f)
    while queue:
        _, lcm, i, j = heapq.heappop(queue)
        if criterion.take(i, j):
            treated += 1
            f, g = (h.mul_monom(ring.monomial_div(lcm, h.LM)) for h in (basis[i], basis[j]))
            insert(f - g)
    return basis, treated


def reduced(ring, basis):
    """Return the reduced basis. The leads of basis are distinct."""
    minimal = [f for f in basis if all(g is f or ring.monomial_div(f.LM, g.LM) is None for g in basis)]
    return {f.rem([g for g in minimal if g is not f]) for f in minimal}


def systems():
    """Yield rings with generators: cyclic-4, then seeded random systems."""
    for order in "grevlex", "grlex", "lex":
        ring, a, b, c, d = sympy.ring("a,b,c,d", sympy.QQ, order)
        yield ring, [a + b + c + d, a*b + b*c + c*d + d*a, a*b*c + b*c*d + c*d*a + d*a*b, a*b*c*d - 1]
        rng = random.Random(order)

        def term():
            return rng.randint(1, 5) * sympy.prod(rng.choices(ring.gens, k=rng.randint(2, 4)))

        for _ in range(15):
            yield ring, [term() - term() for _ in range(4)]


def main():
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    library = load(sys.argv[1])
    count = treated = pairs = 0
    for ring, generators in systems():
        with Criterion(library) as criterion:
            basis, n = groebner(ring, generators, criterion)
        want = sympy.groebner([f.as_expr() for f in generators], *ring.symbols, order=ring.order, domain=sympy.QQ)
        if reduced(ring, basis) != {ring(f).monic() for f in want.exprs}:
            sys.exit(f"the basis of {generators} in {ring.order} differs from sympy.groebner")
        count, treated, pairs = count + 1, treated + n, pairs + len(basis) * (len(basis) - 1) // 2
    print(f"{count} bases agree with sympy.groebner; treated {treated} of {pairs} pairs")


if __name__ == "__main__":
    main()
