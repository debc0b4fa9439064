"""Writes the samples with other programs than ours. Needs Debian's gmsh, python3-scipy, -h5py, -openpyxl and -meshio."""
import subprocess

import h5py
import meshio
import numpy as np
import openpyxl
import scipy.io
import scipy.sparse

table = np.arange(1, 13).reshape(3, 4) / 8 - 1
scipy.io.savemat("v4.mat", {"U": table, "S": scipy.sparse.csc_matrix(table)}, format="4")
scipy.io.savemat("v5.mat", {"U": table, "S": scipy.sparse.csc_matrix(table), "run": {"Z": table * (1 + 2j), "name": "tank"}})
scipy.io.savemat("v7.mat", {"U": table.astype("f4")}, do_compression=True)
with h5py.File("v73.mat", "w", userblock_size=512) as file:
    file.create_dataset("U", data=table.T, compression="gzip").attrs["MATLAB_class"] = np.bytes_("double")
with open("v73.mat", "r+b") as file:
    file.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM")
np.save("rows.npy", table)
np.save("columns.npy", np.asfortranarray(table * (1 + 2j)).astype(">c8"))
np.savez_compressed("arrays.npz", U=table, stack=np.array([table, 2 * table]))

book = openpyxl.Workbook()
book.active.title = "Run 1.2"
for row in [["Tank"], [], ["pattern", "U1", "U2", "U3", "U4"]] + [[f"P{i}", *values] for i, values in enumerate(table)]:
    book.active.append(row)
book.create_sheet("Notes").append(["none"])
book.save("book.xlsx")

# As EIDORS lays out adjacent patterns: current enters at the second electrode, and driven electrodes are not read.
count = 8
pairs = np.eye(count) - np.roll(np.eye(count), 1, axis=1)
stimulation = np.zeros(count, dtype=[("stim_pattern", "O"), ("meas_pattern", "O")])
for p in range(count):
    undriven = pairs[np.abs(pairs) @ np.abs(pairs[p]) == 0]
    stimulation[p] = scipy.sparse.csc_matrix(-0.01 * pairs[p][:, None]), scipy.sparse.csc_matrix(undriven)
scipy.io.savemat("eidors.mat", {"model": {"stimulation": stimulation}}, do_compression=True)

for name, options in {"2.2": "msh22", "2.2-binary": "msh22 -bin", "4.0": "msh40", "4.1": "msh41 -save_parametric", "4.1-binary": "msh41 -bin",
                      "curved": "msh41 -order 2", "quadrangles": "msh41 -setnumber quadrangles 1"}.items():
    subprocess.run(f"gmsh plate.geo -2 -v 1 -o plate-{name}.msh -format {options}".split(), check=True)
plate = meshio.read("plate-4.1-binary.msh")
meshio.gmsh.write("plate-4.0-binary.msh", meshio.Mesh(plate.points, [("triangle", plate.cells_dict["triangle"])]), "4.0", binary=True)
