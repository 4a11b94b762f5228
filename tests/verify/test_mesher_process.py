import subprocess
import sys


def test_the_mesher_loads_neither_scipy_nor_the_parts():
    """They would take longer than meshing a hinge, and count against CalculiX in the benchmark."""
    code = "import sys, flexcad.verify.meshing.job, flexcad.verify.mesh; print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    )
    assert {"scipy", "flexcad.parts.base"}.isdisjoint(loaded.stdout.split())
