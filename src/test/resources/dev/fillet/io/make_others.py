"""Writes the fixtures in boeing/, petsc/ and hdf5/. Run it from this folder, with SciPy, petsc4py and h5py.

The names and values are those of make_scipy.py. The files in hdf5/ are laid out as MATLAB's save -v7.3 does.
"""

from pathlib import Path

import h5py
import numpy as np
import scipy.io
import scipy.sparse as sp
from make_scipy import A, S, V
from petsc4py import PETSc

# Symmetric, with diagonal blocks of 2 x 2 that are full.
BLOCKS = np.array([[4, 1, 2, 0], [1, 5, 0, 3], [2, 0, 6, 1], [0, 3, 1, 7]])


def boeing() -> None:
    scipy.io.hb_write("boeing/a-scipy.rua", sp.csc_matrix(A))
    scipy.io.hb_write("boeing/s-integer.iua", sp.csc_matrix(S))
    scipy.io.hb_write("boeing/s-single.rua", sp.csc_matrix(S, dtype=np.float32))


def petsc_matrix(values: np.ndarray, kind: str, block: int = 1) -> PETSc.Mat:
    matrix = PETSc.Mat().create()
    matrix.setSizes(values.shape, block)
    matrix.setType(kind)
    matrix.setUp()
    if kind == "sbaij":
        matrix.setOption(PETSc.Mat.Option.IGNORE_LOWER_TRIANGULAR, True)
    for i, j in zip(*np.nonzero(values)):
        matrix.setValue(i, j, values[i, j])
    matrix.assemble()
    return matrix


def save_petsc(name: str, *objects: PETSc.Object, native: bool = False) -> None:
    viewer = PETSc.Viewer().createBinary(f"petsc/{name}", "w")
    if native:
        viewer.pushFormat(PETSc.Viewer.Format.NATIVE)
    for each in objects:
        each.view(viewer)
    viewer.destroy()
    Path(f"petsc/{name}.info").unlink()


def petsc() -> None:
    vector = PETSc.Vec().createWithArray(V)
    save_petsc("a-aij.dat", petsc_matrix(A, "aij"))
    save_petsc("a-baij.dat", petsc_matrix(A, "baij", 2))
    save_petsc("a-dense.dat", petsc_matrix(A, "dense"), native=True)
    save_petsc("v-plain.dat", vector)
    save_petsc("system.dat", petsc_matrix(A, "aij"), PETSc.IS().createGeneral([2, 0]), vector)
    save_petsc("sbaij.dat", petsc_matrix(S, "sbaij"))
    save_petsc("sbaij-blocks.dat", petsc_matrix(BLOCKS, "sbaij", 2))


def marked(node: h5py.HLObject, kind: str) -> h5py.HLObject:
    node.attrs["MATLAB_class"] = np.bytes_(kind)
    return node


def add_sparse(file: h5py.File, name: str, values: np.ndarray, **layout: object) -> None:
    matrix = sp.csc_matrix(values)
    group = marked(file.create_group(name), "double")
    group.attrs["MATLAB_sparse"] = np.uint64(matrix.shape[0])
    group.create_dataset("data", data=matrix.data, **layout)
    group.create_dataset("ir", data=matrix.indices.astype(np.uint64), **layout)
    group.create_dataset("jc", data=matrix.indptr.astype(np.uint64), **layout)


def newest_layout() -> None:
    largest = {
        "fixed": (4, 4),
        "grows_down": (None, 4),
        "grows_both_ways": (None, None),
        "grows_across": (4, None),
        "may_be_wider": (4, 6),
    }
    with h5py.File("hdf5/newest-layout.mat", "w", userblock_size=512, libver=("v110", "v110")) as file:
        for name, sizes in largest.items():
            marked(file.create_dataset(name, data=A.T, chunks=(2, 2), maxshape=sizes), "double")
        gap = marked(file.create_dataset("has_a_gap", (4, 4), "f8", chunks=(2, 2), maxshape=(None, 4)), "double")
        gap[2:] = A.T[2:]
        marked(file.create_dataset("unwritten", (4, 4), "f8", chunks=(2, 2), fillvalue=7), "double")


def hdf5() -> None:
    with h5py.File("hdf5/a-sparse.mat", "w", userblock_size=512) as file:
        add_sparse(file, "M", A, chunks=(3,), compression="gzip")
    with h5py.File("hdf5/a-chunks.mat", "w", userblock_size=512) as file:
        marked(file.create_dataset("M", data=A.T, chunks=(3, 3), compression="gzip", shuffle=True), "double")
    with h5py.File("hdf5/several.mat", "w", userblock_size=512) as file:
        add_sparse(file, "M", A)
        marked(file.create_dataset("q", data=V[None, :].astype(">f8")), "double")
        marked(file.create_dataset("c", data=np.ones((1, 1), [("real", "f8"), ("imag", "f8")])), "double")
        struct = marked(file.create_group("P"), "struct")
        marked(struct.create_dataset("A", data=S.T.astype(np.uint8)), "uint8")
        struct["itself"] = struct
        file["elsewhere"] = h5py.ExternalLink("a-chunks.mat", "M")
        marked(file.create_dataset("vast", (1, 200_000_000), "f8", chunks=(1, 1000)), "double")
    newest_layout()
    for path in Path("hdf5").iterdir():
        with path.open("r+b") as file:
            file.write(b"MATLAB 7.3 MAT-file, written by h5py".ljust(116) + bytes(8) + b"\0\2IM")


if __name__ == "__main__":
    for folder in ("boeing", "petsc", "hdf5"):
        Path(folder).mkdir(exist_ok=True)
    boeing()
    petsc()
    hdf5()
