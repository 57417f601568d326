"""Solves a SciPy problem with Fillet. Usage: round_trip.py PATH_OF_FILLET"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from scipy import sparse


def main(fillet: str) -> None:
    p = 100
    line = sparse.diags([-1.0, 2.0, -1.0], [-1, 0, 1], shape=(p, p))
    matrix = sparse.kronsum(line, line, format="csr")
    q = np.sin(np.linspace(0, 9, p * p)) / p**2

    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        sparse.save_npz(folder / "M.npz", matrix)
        np.save(folder / "q.npy", q)
        command = [fillet, "solve", "--json", "--out", str(folder / "z.npy")]
        command += ["--matrix", str(folder / "M.npz"), "--q", str(folder / "q.npy")]
        output = subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout
        z = np.load(folder / "z.npy")

    result = json.loads(output)
    violation = np.abs(np.minimum(z, matrix @ z + q)).max()
    print(result["status"], "in", result["seconds"][0], "s; violation", violation)
    if violation > 1e-12:
        sys.exit("z is not complementary to w")


if __name__ == "__main__":
    main(sys.argv[1])
