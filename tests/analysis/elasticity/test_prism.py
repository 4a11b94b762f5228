"""The rounds of plane problems against one direct solution of the same discrete system."""

import numpy as np
import pytest
import scipy.linalg
from hypothesis import given, settings
from hypothesis import strategies as st

from flexcad import EllipticalHinge
from flexcad.analysis.elasticity.basis import HalfBasis
from flexcad.analysis.elasticity.loads import CLASSES, band_under, jumps, motions_under
from flexcad.analysis.elasticity.outline import trace_outline
from flexcad.analysis.elasticity.response import Settled, solid_response
from flexcad.analysis.elasticity.section import solid_section
from flexcad.analysis.elasticity.strip import Strip

NOTCH = EllipticalHinge(
    thickness=0.5, semi_axis_x=3, semi_axis_y=1.5, width=1, notch_offset=0.5, material="7075-T6"
).notch
ELEMENTS = Strip([trace_outline(flank) for flank in NOTCH.distinct_flanks]).elements(2)
BASIS = HalfBasis(2, (0.2,))


def direct_motion(load, width, poisson):
    """Assembled from the full tensor of elasticity, in the plain basis across the width."""
    layout, symmetry = ELEMENTS.layout, CLASSES[load]
    section = solid_section(symmetry, width, poisson, BASIS)
    tables = np.array([ELEMENTS.gradients[p] for p in (symmetry.y, 1 - symmetry.y, symmetry.y)])
    products = np.einsum("cmeiq,dnejq->ecdmnij", tables, tables)
    blocks = np.einsum("ecdmnij,cdmn,cdmnkl->eickjdl", products, section.hooke, section.across)
    band, motions = band_under(layout, load, 3), motions_under(layout, load)
    waves = section.shape[1]
    free, size = band.size * waves, band.unknowns.shape[1] * waves
    matrix = np.zeros((free + waves + len(motions),) * 2)
    lifts = np.kron(jumps(ELEMENTS, motions, width, 3), np.eye(waves)[0])
    for element, block in enumerate(blocks):
        spread = np.zeros((size, len(matrix)))
        places = (band.unknowns[element, :, None] * waves + np.arange(waves)).ravel()
        spread[np.arange(size), places] = 1
        spread[:, -len(motions) :] = lifts[:, element].T
        matrix += spread.T @ block.reshape(size, size) @ spread
    kept = np.r_[:free, free + waves : len(matrix)]
    force = np.r_[np.zeros(free), np.equal(motions, load)]
    return scipy.linalg.solve(matrix[np.ix_(kept, kept)], force / 4, assume_a="pos")[free:]


@pytest.mark.parametrize("load", range(6))
@settings(max_examples=3)
@given(width=st.floats(0.5, 50), poisson=st.floats(0, 0.45))
def test_the_rounds_reach_the_direct_solution(load, width, poisson):
    """The load's own motion errs as the energy does, and the other as about its root."""
    response = solid_response(ELEMENTS, load, BASIS, width, poisson, Settled(1e-8, np.inf))
    motions = motions_under(ELEMENTS.layout, load)
    expected = direct_motion(load, width, poisson)
    assert response.compliance == pytest.approx(expected[motions.index(load)], rel=1e-7)
    assert response.motion[list(motions)] == pytest.approx(expected, abs=1e-4 * response.compliance)
