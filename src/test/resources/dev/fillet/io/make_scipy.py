"""Writes the fixtures in scipy/. Run it from this folder.

A file called a-* holds A, s-* holds S, v-* holds V, and bad-* must be refused.
"""

import gzip
from pathlib import Path

import numpy as np
import scipy.io
import scipy.sparse as sp

A = np.array([[4, -1, 0, 0], [0.1, 5, 0, 1 / 3], [0, 0, 0, 0], [-2.5e-300, 0, 7, 1e300]])
S = np.array([[2, 1, 0], [1, 0, 3], [0, 3, 100]])
V = np.array([1 / 3, -np.inf, 0, 5e-324, np.inf])
OUT = Path("scipy")


def market() -> None:
    scipy.io.mmwrite(OUT / "a-coordinate.mtx", sp.coo_array(A), comment="two\nlines")
    scipy.io.mmwrite(OUT / "a-array.mtx", A)
    scipy.io.mmwrite(OUT / "s-coordinate.mtx", sp.coo_array(S), symmetry="symmetric")
    scipy.io.mmwrite(OUT / "s-array.mtx", S.astype(np.uint32), symmetry="symmetric")
    scipy.io.mmwrite(OUT / "v-array.mtx", V[:, None])
    (OUT / "a-packed.mtx.gz").write_bytes(gzip.compress((OUT / "a-coordinate.mtx").read_bytes(), mtime=0))


def sparse() -> None:
    for form in ("csr", "csc", "coo", "dia"):
        sp.save_npz(OUT / f"a-{form}.npz", sp.coo_array(A).asformat(form))
    sp.save_npz(OUT / "a-bsr.npz", sp.bsr_array(A, blocksize=(2, 4)))
    wide = sp.csr_matrix(A)
    wide.indices, wide.indptr = wide.indices.astype(np.int64), wide.indptr.astype(np.int64)
    sp.save_npz(OUT / "a-int64-stored.npz", wide, compressed=False)
    sp.save_npz(OUT / "s-int8.npz", sp.csc_matrix(S.astype(np.int8)))
    sp.save_npz(OUT / "v-coo.npz", sp.coo_array(V))
    sp.save_npz(OUT / "v-csr.npz", sp.csr_array(V))
    sp.save_npz(OUT / "bad-complex.npz", sp.csr_array(A * 1j))
    np.savez(OUT / "a-savez.npz", A, note="text")
    np.savez_compressed(OUT / "several.npz", M=A, q=V)


def dense() -> None:
    np.save(OUT / "a-c.npy", A)
    np.save(OUT / "a-fortran-big.npy", np.asfortranarray(A.astype(">f8")))
    np.save(OUT / "v-plain.npy", V)
    for version in (2, 3):
        with open(OUT / f"a-version{version}.npy", "wb") as file:
            np.lib.format.write_array(file, A, version=(version, 0))
    extremes = {"b1": np.array([False, True]), "f2": np.array([-(2.0**-24), 65504], ">f2")}
    extremes["f4"] = np.array([-0.1, np.inf], "f4")
    for code in ("i1", ">i2", "i4", ">i8", "u1", "u2", ">u4", "u8"):
        limits = np.iinfo(np.dtype(code))
        extremes[code.lstrip(">")] = np.array([limits.min, limits.max], code)
    np.savez_compressed(OUT / "types.npz", **extremes)
    scipy.io.savemat(OUT / "types.mat", {k: v for k, v in extremes.items() if k != "f2"})
    np.save(OUT / "bad-pickled.npy", np.array([{}], dtype=object))
    np.save(OUT / "bad-dimensions.npy", np.zeros((2, 2, 2)))
    np.save(OUT / "bad-NaN.npy", np.array([[1, np.nan], [0, 1]]))
    np.savetxt(OUT / "a-savetxt.txt", A)
    np.savetxt(OUT / "v-savetxt.csv", V, delimiter=",", header="q")


def matlab() -> None:
    scipy.io.savemat(OUT / "a-sparse.mat", {"M": sp.csc_array(A)})
    scipy.io.savemat(OUT / "a-dense-packed.mat", {"M": A, "note": "text"}, do_compression=True)
    scipy.io.savemat(OUT / "a-sparse-v4.mat", {"M": sp.csc_array(A)}, format="4")
    scipy.io.savemat(OUT / "several.mat", {"M": sp.csc_array(A), "q": V, "c": 1j, "P": {"A": S, "name": "text"}})
    scipy.io.savemat(OUT / "several-v4.mat", {"c": 1j, "M": A, "note": "text", "q": V}, format="4")


if __name__ == "__main__":
    OUT.mkdir(exist_ok=True)
    market()
    sparse()
    dense()
    matlab()
