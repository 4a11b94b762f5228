import subprocess
import sys


def test_the_mesher_loads_neither_scipy_nor_the_parts():
    """They would take longer than meshing a hinge, and count against CalculiX in the benchmark."""
    code = "import sys, flexcad.verify.meshing.job, flexcad.verify.mesh; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True)
    assert {"scipy", "flexcad.parts.base"}.isdisjoint(loaded.split())
