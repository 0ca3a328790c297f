# read_vtk ARGUMENTS: runs read_vtk.py, or skips the rest of the test if no Python has VTK.
# shellcheck shell=bash
read_vtk() {
    local python
    for python in python3 /usr/bin/python3; do
        if "$python" -c 'import vtkmodules' 2>/dev/null; then
            "$python" -B "${top_srcdir:?}/tests/io/read_vtk.py" "$@"
            return
        fi
    done
    echo "Skipped: install VTK for Python (python3-vtk9)."
    exit 77
}
