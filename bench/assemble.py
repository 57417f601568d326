"""Assembles six problems with scikit-fem on gmsh's meshes. Arguments: a folder, and a factor for the cells' width."""

import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import gmsh
import numpy as np
import skfem
from scipy import io
from skfem.models.elasticity import lame_parameters, linear_elasticity
from skfem.models.poisson import laplace, unit_load


def mesh_of(dimension: int, shape: Callable[[Any], object], width: float, widening: float) -> Any:
    """Cells grow with their distance from the origin."""
    gmsh.initialize()
    gmsh.option.setNumber("General.Terminal", 0)
    gmsh.option.setNumber("Mesh.MeshSizeExtendFromBoundary", 0)
    shape(gmsh.model.occ)
    gmsh.model.occ.synchronize()
    field = gmsh.model.mesh.field.add("MathEval")
    gmsh.model.mesh.field.setString(field, "F", f"{width} * (1 + {widening} * Sqrt(x^2 + y^2 + z^2))")
    gmsh.model.mesh.field.setAsBackgroundMesh(field)
    gmsh.model.mesh.generate(dimension)
    tags, coordinates, _ = gmsh.model.mesh.getNodes()
    used, cells = np.unique(gmsh.model.mesh.getElements(dimension)[2][0], return_inverse=True)
    gmsh.finalize()
    order = np.argsort(tags)
    points = coordinates.reshape(-1, 3)[order[np.searchsorted(tags[order], used)], :dimension]
    kind = skfem.MeshTri if dimension == 2 else skfem.MeshTet
    return kind(np.ascontiguousarray(points.T), np.ascontiguousarray(cells.reshape(-1, dimension + 1).T))


def save(folder: Path, matrix: Any, load: Any, lower: Any, held: Any, values: Any) -> None:
    reduced, right_side, _, kept = skfem.condense(matrix, load, x=values, D=held)
    folder.mkdir(parents=True, exist_ok=True)
    io.savemat(folder / "M.mat", {"M": reduced})
    for name, vector in ("q", -right_side), ("lower", lower[kept]), ("upper", np.full(len(kept), np.inf)):
        np.save(folder / f"{name}.npy", vector)


def membrane(folder: Path, mesh: Any, element: Any) -> None:
    """Its weight presses it onto a bump and the floor around that."""
    basis = skfem.Basis(mesh, element)
    bump = np.maximum(0.03 - 0.5 * (basis.doflocs**2).sum(axis=0), -0.06)
    save(folder, laplace.assemble(basis), -2 * unit_load.assemble(basis), bump, basis.get_dofs().all(), basis.zeros())


def punch(folder: Path, mesh: Any, element: Any) -> None:
    """A steel body between the heights 0 and 1 is pressed onto a round punch."""
    basis = skfem.Basis(mesh, skfem.ElementVector(element))
    x, vertical = basis.doflocs, np.zeros(basis.N, bool)
    vertical[basis.split_indices()[-1]] = True
    lower = np.where(vertical & (x[-1] < 1e-9), -0.3 * (x**2).sum(axis=0), -np.inf)
    stiffness = linear_elasticity(*lame_parameters(2.1e5, 0.3)).assemble(basis)
    save(folder, stiffness, basis.zeros(), lower, np.flatnonzero(x[-1] > 1 - 1e-9), -0.02 * vertical)


def main(folder: Path, scale: float) -> None:
    def disc(occ: Any) -> None:
        occ.cut([(2, occ.addDisk(0, 0, 0, 1, 1))], [(2, occ.addDisk(0.6, 0.1, 0, 0.12, 0.12))])

    def ball(occ: Any) -> None:
        occ.addSphere(0, 0, 0, 1)

    def plate(occ: Any) -> None:
        occ.cut([(2, occ.addRectangle(-1, 0, 0, 2, 1))], [(2, occ.addDisk(0.3, 0.55, 0, 0.2, 0.2))])

    def cylinder(occ: Any) -> None:
        occ.addCylinder(0, 0, 0, 0, 0, 1, 1)

    membrane(folder / "skfem-p1", mesh_of(2, disc, 0.0048 * scale, 1), skfem.ElementTriP1())
    membrane(folder / "skfem-p2", mesh_of(2, disc, 0.0096 * scale, 1), skfem.ElementTriP2())
    membrane(folder / "skfem-tet-p1", mesh_of(3, ball, 0.0235 * scale, 1), skfem.ElementTetP1())
    membrane(folder / "skfem-tet-p2", mesh_of(3, ball, 0.044 * scale, 1), skfem.ElementTetP2())
    punch(folder / "skfem-signorini", mesh_of(2, plate, 0.0036 * scale, 2), skfem.ElementTriP1())
    punch(folder / "skfem-signorini-tet", mesh_of(3, cylinder, 0.021 * scale, 2), skfem.ElementTetP1())


if __name__ == "__main__":
    main(Path(sys.argv[1]), float(sys.argv[2]))
