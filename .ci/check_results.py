#!/usr/bin/python3
"""Opens pond's results with VTK and NumPy, and checks that all its files tell the same story.

Needs Debian's python3-vtk9 and python3-numpy. The variable POND names another launcher.
"""

import csv
import json
import os
import subprocess
import tempfile
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
from numpy.testing import assert_allclose, assert_array_equal, assert_equal
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter
from vtkmodules.vtkIOImage import vtkPNGReader
from vtkmodules.vtkIOXML import (
    vtkXMLImageDataReader,
    vtkXMLMultiBlockDataReader,
    vtkXMLPolyDataReader,
    vtkXMLRectilinearGridReader,
)

POND = os.environ.get("POND", Path(__file__).resolve().parent.parent / "pond")
TIMES = [0, 0.01, 0.02, 0.025]
LOWER, UPPER, PROBE = [1, -1, 0], [2, 0.5, 0.75], [1.2, -0.7, 0.3]
DENSITY = "3 + x + 0.5*y + 0.25*z"
GAS_CONSTANT = 2
DERIVED = ["vorticity", "mach", "schlieren", "dilatation", "q_criterion", "entropy"]


def density(x, y=0, z=0):
    return 3 + x + 0.5 * y + 0.25 * z


def case_text(cells, body, stretched):
    """A flow that differs along every axis, so that a transposed or shifted array shows."""
    n = len(cells)
    return f"""
        [grid]
        cells = {cells}
        lower = {LOWER[:n]}
        upper = {UPPER[:n]}
        {'spacing = { x = "x" }' if stretched else ""}
        [gas]
        gamma = 1.4
        gas_constant = {GAS_CONSTANT}
        viscosity = 0.01
        [initial]
        rho = "{DENSITY}"
        p = 5
        ux = 0.1
        uy = 0.2
        {"uz = 0.3" if n == 3 else ""}
        [boundary]
        default = "outflow"
        x_low = {{ type = "wall", T = 1 }}
        [time]
        end = {TIMES[-1]}
        [output]
        every = {TIMES[1]}
        formats = ["vti", "npz", "png", "csv"]
        fields = {DERIVED}
        average_from = 0
        [reference]
        rho = 4
        p = 5
        velocity = 0.5
        area = 1
        [[probe]]
        name = '=a,"b"'
        at = {PROBE[:n]}
        """ + ('[[obstacle]]\nname = "block"\ntype = "slip"\ninside = "x > 1.7 and y > 0"\n' if body else "")


def run(case, out):
    subprocess.run([POND, "run", case, "--out", out, "--quiet"], check=True)
    return out


def centres(fields):
    """The x, y and z of every cell, for the axes that the grid has, each shaped as a field."""
    axes = [fields[axis] for axis in "zyx" if axis in fields]
    return np.meshgrid(*axes, indexing="ij")[::-1]


def fluid(fields):
    return ~fields["solid"] if "solid" in fields else np.full(fields["rho"].shape, True)


def check_start(fields, cells, body, stretched):
    assert_equal(fields["rho"].shape, tuple(cells[::-1]))
    for axis, count, low, high in zip("xyz", cells, LOWER, UPPER):
        faces = fields[f"{axis}_faces"]
        spread = np.geomspace if stretched and axis == "x" else np.linspace
        assert_allclose(faces, spread(low, high, count + 1), atol=1e-3 if stretched else 1e-14)
        assert_allclose(fields[axis], (faces[1:] + faces[:-1]) / 2, atol=1e-14)
    assert_equal("volume" in fields, body or stretched)
    position, gas = centres(fields), fluid(fields)
    assert_array_equal(~gas, (position[0] > 1.7) & (position[1] > 0) if body else False)
    rho = density(*position)[gas]
    expected = dict(rho=rho, ux=0.1, uy=0.2, p=5, T=5 / (GAS_CONSTANT * rho))
    expected["schlieren"] = np.linalg.norm([1, 0.5, 0.25][: len(cells)])
    for name, value in (expected | (dict(uz=0.3) if len(cells) == 3 else {})).items():
        assert_allclose(fields[name][gas], value, rtol=1e-12, err_msg=name)
        assert_equal(np.isfinite(fields[name]).all(), True, name)


def read_vtk(path):
    readers = {".vti": vtkXMLImageDataReader, ".vtr": vtkXMLRectilinearGridReader, ".vtp": vtkXMLPolyDataReader}
    reader = (readers | {".vtm": vtkXMLMultiBlockDataReader})[path.suffix]()
    reader.SetFileName(str(path))
    reader.Update()
    return reader.GetOutput()


def check_grid(path, fields):
    image = read_vtk(path)
    arrays = image.GetCellData()
    assert_equal(image.GetNumberOfCells(), fields["rho"].size)
    assert_equal(vtk_to_numpy(image.GetFieldData().GetArray("TimeValue"))[0], fields["time"])
    vectors = dict(velocity=["ux", "uy", "uz"])
    if "vorticity_x" in fields:
        vectors["vorticity"] = [f"vorticity_{axis}" for axis in "xyz"]
    for name, parts in vectors.items():
        values = [fields.get(part, np.zeros_like(fields["rho"])).ravel() for part in parts]
        assert_array_equal(vtk_to_numpy(arrays.GetArray(name)), np.transpose(values), name)
    assert_equal(arrays.GetVectors().GetName(), "velocity")
    others = {"x", "y", "z", "x_faces", "y_faces", "z_faces", "time", "average_from"}.union(*vectors.values())
    for name in set(fields) - others:
        assert_array_equal(vtk_to_numpy(arrays.GetArray(name)), fields[name].ravel(), name)
    bounds = np.array([image.GetCell(cell).GetBounds() for cell in range(image.GetNumberOfCells())])
    for axis, coordinate in enumerate(centres(fields)):
        assert_allclose(bounds[:, 2 * axis : 2 * axis + 2].mean(axis=1), coordinate.ravel(), atol=1e-13)


def check_surface(out, name, dimensions):
    """The table, the last file for ParaView and the history tell of the same surface."""
    table = np.atleast_1d(np.genfromtxt(out / f"surface_{name}.csv", delimiter=",", names=True))
    last = np.genfromtxt(out / "history.csv", delimiter=",", names=history_columns(out), skip_header=1)[-1]
    listed = list(ElementTree.parse(out / f"surface_{name}.pvd").iter("DataSet"))
    assert_equal([float(entry.get("timestep")) for entry in listed], TIMES)
    sizes = vtkCellSizeFilter()
    sizes.SetInputData(read_vtk(out / listed[-1].get("file")))
    sizes.Update()
    arrays = sizes.GetOutput().GetCellData()
    for column in "area", "p", "T", "heat_flux", "cp", "cf":
        assert_array_equal(vtk_to_numpy(arrays.GetArray(column)), table[column], column)
    assert_allclose(vtk_to_numpy(arrays.GetArray(["VertexCount", "Length", "Area"][dimensions - 1])), table["area"])
    for number, axis in enumerate("xyz"[: max(2, dimensions)]):
        assert_array_equal(vtk_to_numpy(arrays.GetArray("shear"))[:, number], table[f"shear_{axis}"])
        force = table["area"] @ (table[f"shear_{axis}"] - table["p"] * table[f"n{axis}"])
        assert_allclose(last[f"{name}_force_{axis}"], force, rtol=1e-12, atol=1e-12)
    assert_allclose(last[f"{name}_cd"], table["area"] @ (table["shear_x"] / 0.5 - table["cp"] * table["nx"]), rtol=1e-9)


def history_columns(out):
    with open(out / "history.csv", newline="", encoding="utf-8") as file:
        return next(csv.reader(file))


def check_csv(path, fields):
    fields = {name: values for name, values in fields.items() if not name.endswith("_faces")}
    table = np.genfromtxt(path, delimiter=",", names=True)
    assert_equal(set(table.dtype.names), set(fields))
    for name, values in (fields | dict(zip("xyz", centres(fields)))).items():
        assert_array_equal(table[name], np.broadcast_to(values, fields["rho"].shape).ravel(), name)


def check_png(path):
    reader = vtkPNGReader()
    reader.SetFileName(str(path))
    reader.Update()
    pixels = vtk_to_numpy(reader.GetOutput().GetPointData().GetScalars())
    assert_equal((pixels[:, 0] != pixels[:, 2]).any(), True, f"{path} has no colour")


def check_history(path, snapshots, cells, body):
    with open(path, newline="", encoding="utf-8") as file:
        lines = {float(line["time"]): line for line in csv.DictReader(file)}
    usual = np.prod([(high - low) / count for count, low, high in zip(cells, LOWER, UPPER)])
    for fields in snapshots:
        line, gas = lines[float(fields["time"])], fluid(fields)
        mass = fields["rho"] * fields.get("volume", usual)
        assert_allclose(float(line["mass"]), mass.sum(), rtol=1e-12)
        assert_allclose(float(line["momentum_y"]), (mass * fields["uy"]).sum(), rtol=1e-12)
        assert_allclose(float(line["p_max"]), fields["p"][gas].max(), rtol=1e-12)
    assert_allclose(float(lines[0]["'=a,\"b\"_rho"]), density(*PROBE[: len(cells)]), rtol=1e-12)
    if body:
        # The gas presses on the block's left face and on its underside.
        assert_array_equal([float(lines[TIMES[-1]][f"block_force_{axis}"]) > 0 for axis in "xy"], True)


def check(folder, cells, body, stretched):
    (folder / "flow.toml").write_text(case_text(cells, body, stretched))
    out = run(folder / "flow.toml", folder / "results")
    listed = list(ElementTree.parse(out / "fields.pvd").iter("DataSet"))
    assert_equal([float(entry.get("timestep")) for entry in listed], TIMES)
    snapshots = []
    for number, entry in enumerate(listed):
        vti = out / entry.get("file")
        snapshots.append(dict(np.load(vti.with_suffix(".npz"))))
        assert_equal(snapshots[-1]["time"], TIMES[number])
        assert_equal(vti.suffix, ".vtr" if stretched else ".vti")
        check_grid(vti, snapshots[-1])
        check_csv(vti.with_suffix(".csv"), snapshots[-1])
        for stem in ["profiles"] if len(cells) == 1 else ["density", "pressure", "temperature", "mach"]:
            check_png(out / f"{stem}_{number:04}.png")
    check_start(snapshots[0], cells, body, stretched)
    check_grid(out / f"mean{vti.suffix}", dict(np.load(out / "mean.npz")))
    check_surface(out, "x_low", len(cells))
    check_history(out / "history.csv", snapshots, cells, body)
    assert_equal(dict(np.load(out / "final.npz")), snapshots[-1])
    summary = json.loads((out / "summary.json").read_text())
    assert_equal([summary[key] for key in ("status", "time", "cells")], ["finished", TIMES[-1], np.prod(cells)])
    again = run(out / "case.toml", folder / "again")
    assert_equal(dict(np.load(again / "final.npz")), snapshots[-1])


def check_refined(folder, cells):
    """ParaView's blocks cover the grid once, and each cell holds the mean of NumPy's finest cells in it."""
    text = case_text(cells, len(cells) == 2, False).replace("average_from = 0", "").replace(', "png", "csv"', "")
    (folder / "flow.toml").write_text(text + '[refinement]\nlevels = 1\nregions = [{ inside = "x < 1.1" }]\n')
    out = run(folder / "flow.toml", folder / "results")
    fields = dict(np.load(out / "final.npz"))
    assert_equal(fields["rho"].shape, tuple(2 * count for count in cells[::-1]))
    levels = read_vtk(out / list(ElementTree.parse(out / "fields.pvd").iter("DataSet"))[-1].get("file"))
    covered = np.zeros(fields["rho"].shape)
    for level in 0, 1:
        blocks = levels.GetBlock(level)
        assert_equal(blocks.GetNumberOfBlocks() > 0, True)
        for block in map(blocks.GetBlock, range(blocks.GetNumberOfBlocks())):
            bounds = np.reshape(block.GetBounds(), (3, 2))
            part = tuple(slice(*np.searchsorted(fields[axis], ends)) for axis, ends in zip("xyz"[: len(cells)], bounds))[::-1]
            covered[part] += 1
            assert_array_equal(fields["level"][part], level)
            size = 2 - level
            shape = [n for length in covered[part].shape for n in (length // size, size)]
            means = fields["rho"][part].reshape(shape).mean(tuple(range(1, len(shape), 2)))
            assert_allclose(vtk_to_numpy(block.GetCellData().GetArray("rho")), means.ravel(), rtol=1e-13)
    assert_array_equal(covered, 1)


def main():
    equal = [([17], False), ([13, 9], False), ([7, 6, 5], False), ([13, 9], True)]
    for cells, body, stretched in [(*case, False) for case in equal] + [(*case, True) for case in equal[::2]]:
        with tempfile.TemporaryDirectory() as folder:
            check(Path(folder), cells, body, stretched)
        print(f"results agree on {cells}" + " stretched" * stretched + " cells" + " with an obstacle" * body)
    for cells in [48], [64, 32], [32, 8, 16]:
        with tempfile.TemporaryDirectory() as folder:
            check_refined(Path(folder), cells)
        print(f"blocks agree on {cells} cells")


if __name__ == "__main__":
    main()
