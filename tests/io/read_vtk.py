"""Checks files with VTK's own readers.

Without arguments: those that vtk_samples wrote into the present directory.
With arguments: that all of these files hold the same grid and arrays.
"""

import math
import sys
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from vtkmodules import vtkIOXML
from vtkmodules.vtkCommonCore import vtkDataArray

Arrays = dict[str, list[float]]

# By extension, as ParaView chooses.
READERS = {
    ".vti": vtkIOXML.vtkXMLImageDataReader,
    ".vtr": vtkIOXML.vtkXMLRectilinearGridReader,
    ".pvti": vtkIOXML.vtkXMLPImageDataReader,
    ".pvtr": vtkIOXML.vtkXMLPRectilinearGridReader,
}


def require(holds: bool, complaint: str) -> None:
    if not holds:
        sys.exit(f"FAILED: {complaint}")


def open_data(path: str) -> Any:
    complaints: list[str] = []
    reader = READERS[Path(path).suffix]()
    for event in ("ErrorEvent", "WarningEvent"):
        reader.AddObserver(event, lambda _, name: complaints.append(name))
    reader.SetFileName(path)
    reader.Update()
    require(not complaints, f"the reader complained of {path}")
    return reader.GetOutput()


def read(path: str) -> Arrays:
    data = open_data(path)
    arrays: Arrays = {}
    stride = 1
    for axis, points in enumerate(data.GetDimensions()):
        arrays["xyz"[axis]] = [data.GetPoint(i * stride)[axis] for i in range(points)]
        stride *= points
    for index in range(data.GetCellData().GetNumberOfArrays()):
        array = data.GetCellData().GetArray(index)
        require(array.GetNumberOfTuples() == data.GetNumberOfCells(), f"{path} is ragged")
        arrays[array.GetName()] = [array.GetValue(i) for i in range(array.GetNumberOfValues())]
    if data.GetFieldData().HasArray("TimeValue"):
        arrays["time"] = [data.GetFieldData().GetArray("TimeValue").GetValue(0)]
    return arrays


def compare(path: str, expected: Arrays) -> None:
    actual = read(path)
    require(
        actual.keys() == expected.keys(), f"{path} differs in {actual.keys() ^ expected.keys()}"
    )
    for name, values in expected.items():
        require(len(actual[name]) == len(values), f"{name} in {path} has another length")
        for got, wanted in zip(actual[name], values, strict=True):
            require(math.isclose(got, wanted, rel_tol=1e-14), f"{name} in {path}: {got}, {wanted}")


def read_expected(path: str) -> Arrays:
    lines = (line.split() for line in Path(path + ".expected").read_text().splitlines())
    expected = {words[0]: [float(word) for word in words[1:]] for words in lines}
    cells = range(len(expected["density"]))
    expected["solid"] = [i + 1 if i % 7 == 0 and i < 255 else 0 for i in cells]
    return expected


def check_series(path: str, count: int) -> None:
    frames = ElementTree.parse(path).findall("Collection/DataSet")
    require(len(frames) == count, f"{path} has {len(frames)} frames")
    for index, frame in enumerate(frames):
        expected = read_expected(frame.attrib["file"])
        compare(frame.attrib["file"], expected)
        time = expected.get("time", [index])[0]
        require(math.isclose(float(frame.attrib["timestep"]), time), f"frame {index} is off time")


def check_units(path: str) -> None:
    cell_data = open_data(path).GetCellData()
    for name, unit in {"velocity": "m/s", "pressure": "Pa", "heat_flux": "W/m^2"}.items():
        label = cell_data.GetArray(name).GetInformation().Get(vtkDataArray.UNITS_LABEL())
        require(label == unit, f"{name} in {path} is in {label}")


def check_samples() -> None:
    samples = [path.stem for path in Path().glob("*.expected")]
    require(len(samples) == 14, f"there are {len(samples)} samples")
    for path in samples:
        compare(path, read_expected(path))
    check_series("R&D.pvd", 3)
    check_series("solves.pvd", 2)
    check_units("argon.vtr")


if __name__ == "__main__":
    if len(sys.argv) == 1:
        check_samples()
    for other in sys.argv[2:]:
        compare(other, read(sys.argv[1]))
