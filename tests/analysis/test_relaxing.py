"""A step that starts out of balance, as each round against springs does."""

from pytest import approx

from infill_opensees.engine.loading import load_opensees
from infill_opensees.engine.push import configure
from infill_opensees.engine.relaxing import magnified_loads


def test_newton_recovers_from_a_removed_spring_and_the_load_factor_stays_the_shear():
    ops, stiffness = load_opensees(), 1e5
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.uniaxialMaterial("Elastic", 1, stiffness)
    for node in (1, 2, 3):
        ops.node(node, 0.0, 0.0)
        ops.fix(node, int(node == 1), 1, 1)
    for tag, ends in enumerate([(1, 2), (2, 3), (1, 2)], start=1):
        ops.element("zeroLength", tag, *ends, "-mat", 1, "-dir", 1)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(3, 1000.0, 0.0, 0.0)

    def push(step):
        configure(ops, 0.1, ("DisplacementControl", 3, 1, step))
        ops.test("NormUnbalance", 0.1, 3)
        return ops.analyze(1)

    assert push(30.0) == 0
    with magnified_loads(ops):
        ops.remove("element", 3)
        assert push(1.0) == 0
    assert ops.getTime() == approx(31 * stiffness / 2 / 1000)  # two springs in series, in kN
    assert push(1.0) == 0
    assert ops.getTime() == approx(32 * stiffness / 2 / 1000)
