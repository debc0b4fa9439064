"""Prints, as JSON, what native VTK and Gmsh read from every file of a result's folder."""
import json
import sys
from pathlib import Path
from xml.etree import ElementTree

import gmsh
from vtkmodules.vtkIOXML import vtkXMLPolyDataReader, vtkXMLUnstructuredGridReader


def values(array):
    return [array.GetValue(i) for i in range(array.GetNumberOfValues())]


def read_vtk(path):
    reader = vtkXMLUnstructuredGridReader() if path.suffix == ".vtu" else vtkXMLPolyDataReader()
    reader.SetFileName(str(path))
    reader.Update()
    data = reader.GetOutput()
    found = {"points": values(data.GetPoints().GetData()), "corners": [], "types": []}
    for i in range(data.GetNumberOfCells()):
        cell = data.GetCell(i)
        found["corners"] += [cell.GetPointId(k) for k in range(cell.GetNumberOfPoints())]
        found["types"].append(cell.GetCellType())
    for arrays in data.GetPointData(), data.GetCellData():
        found |= {arrays.GetArrayName(i): values(arrays.GetArray(i)) for i in range(arrays.GetNumberOfArrays())}
    return found


def read_msh(path):
    gmsh.initialize(readConfigFiles=False)
    gmsh.option.setNumber("General.Terminal", 0)
    gmsh.open(str(path))
    tags, points, _ = gmsh.model.mesh.getNodes()
    found = {"points": points.reshape(-1, 3)[tags.argsort()].ravel().tolist()}
    for dimension, group in gmsh.model.getPhysicalGroups():
        (entity,) = gmsh.model.getEntitiesForPhysicalGroup(dimension, group)
        found[gmsh.model.getPhysicalName(dimension, group)] = [int(tag) - 1 for tag in gmsh.model.mesh.getElements(dimension, entity)[2][0]]
    for i, view in enumerate(gmsh.view.getTags()):
        found[gmsh.option.getString(f"View[{i}].Name")] = [row[0] for row in gmsh.view.getModelData(view, 0)[2]]
    return found


def read_pvd(path):
    parts = list(ElementTree.parse(path).iter("DataSet"))
    return {"times": [float(part.get("timestep")) for part in parts if (path.parent / part.get("file")).exists()]}


readers = {".vtu": read_vtk, ".vtp": read_vtk, ".msh": read_msh, ".pvd": read_pvd}
folder = Path(sys.argv[1])
print(json.dumps({str(path.relative_to(folder)): readers[path.suffix](path) for path in folder.rglob("*") if path.suffix in readers}))
