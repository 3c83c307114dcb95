"""Mohammadi (2017), State of the art on the maximum strength of masonry infilled frames: rows of Table 1.

The paper does not list its inputs. Those here come from the other publications that describe the same specimens.
"""

import pytest
from pytest import approx
from struts.walls import bay, member, panel


def test_item_21_mehrabi_specimen_3():
    """Moduli and fm from Soon's Tables 5.3 and 5.4; sizes from Nazief and Korany.

    The table's "Staford Smith" column (859.5 here) is not eq. 2, which gives 16% less: that column changes with
    the wall's length (items 2, 8 and 9), which eq. 2 does not contain.
    """
    wall = {"height": 1422, "length": 2123, "thickness": 92.07, "fm": 15.1, "E": 9522}
    column, beam = member(21925, 83.3e6, depth=177.8), member(21925, 152e6, depth=228.6)
    strengths = panel(bay(wall, column, beam, 1422 + 228.6 / 2, 2123 + 177.8))["strengths"]
    printed = {
        "mainstone": 279.1,
        "holmes": 976.4,
        "paulay-priestley": 732.3,
        "hendry": 504.1,
        "italian-code-crushing": 181.7,
        "decanini-fantin": 482.5,
        "durrani-luo": 531.2,
        "mohammadi": 279.1 * 0.201 / 0.175,
    }
    assert {name: strengths[name] for name in printed} == approx(printed, rel=0.03)


@pytest.mark.parametrize(("shape", "printed"), [("W250x18", 80.5), ("W250x45", 127.9), ("W250x67", 163.7)])
def test_items_1_to_3_liauw_and_kwan_include_the_frame(shape, printed):
    """Flanagan and Bennett's frames 1 to 3; corner crushing governs the first and last, diagonal crushing the second.

    Inferred, not stated: the shapes, from the inertias (Nazief and Korany; for frame 3, the Smith column of the
    table); fm, from the Holmes column; and fy = 250 MPa, as for A36 steel.
    """
    wall = {"height": 2240, "length": 2240, "thickness": 195, "fm": 3 * 450e3 / (2240 * 195)}
    column = {"kind": "steel", "shape": shape, "axis": "minor", "fy": 250}
    model = bay(wall, column, {"kind": "steel", "shape": "W310x52", "fy": 250}, 2400, 2450)
    frame = 4 * model._building.frames[0].columns[0][0].plastic_moment() / 2240 / 1000
    assert panel(model)["strengths"]["liauw-kwan"] + frame == approx(printed, rel=0.03)
