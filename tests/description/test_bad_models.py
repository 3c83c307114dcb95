"""Slips and impossible models are refused with the key, the cause and a remedy, all at once."""

import math
import time

import pytest
from frames import WALL, concrete, given, plates, portal
from hypothesis import given as for_all
from hypothesis import settings
from hypothesis import strategies as st

import infill_opensees as io

# 3000 by 5000 mm between centrelines with members 400 mm deep, so the clear opening is 2800 by 4600 mm.
BAY = portal(concrete(), changes={"infills": [WALL], "loads": {"column": 100, "beam": 10}})
W10 = {"kind": "steel", "shape": "W10x39", "fy": 350}


def problems(changes):
    with pytest.raises(io.InputError) as refusal:
        BAY.with_values(changes)
    return refusal.value.problems


def only_problem(changes):
    [problem] = problems(changes)
    return problem


@pytest.mark.parametrize(
    ("key", "value", "meant"),
    [
        ("frame.storey_heights", [3], "3 m"),
        ("infills.0.fm", 5e6, "5e6 Pa"),
        ("infills.0.fm", 1500, "1500 psi"),
        ("infills.0.E", 3.5, "3.5 GPa"),
        ("infills.0.thickness", 0.15, "0.15 m"),
        ("sections.column.E", 25, "25 GPa"),
        ("sections.column.fy", 60, "60 ksi"),
        ("sections.column.depth", 0.4, "0.4 m"),
        ("loads.beam", 25_000, "25000 N/m"),
        ("pushover.target_drift", 3, "3%"),
    ],
)
def test_a_slip_of_units_is_refused_with_a_remedy_that_works(key, value, meant):
    problem = only_problem({key: value})
    assert problem.key == key
    assert "plausible range" in problem.cause
    assert f'Did you mean "{meant}"?' in problem.remedy
    assert BAY.with_values({key: meant}) != BAY


@pytest.mark.parametrize(
    ("changes", "key", "cause"),
    [
        ({"infills.0.length": 5100}, "infills.0.length", "larger than its bay"),
        ({"infills.0.height": 3100}, "infills.0.height", "larger than its bay"),
        ({"infills.0.length": 200}, "infills.0.length", "under a twentieth"),
        ({"infills.0.opening": {"width": 4700, "height": 900}}, "infills.0.opening.width", "larger than its wall"),
        (
            {"infills.0.opening": {"width": 900, "height": 2000, "sill": 900}},
            "infills.0.opening.height",
            "larger than its wall",
        ),
        ({"infills.0.net_thickness": 160}, "infills.0.net_thickness", "exceeds thickness"),
        ({"infills.0.storeys": [0]}, "infills.0.storeys", "no storey 0"),
        ({"infills.0.bays": [2]}, "infills.0.bays", "no bay 2"),
        ({"sections.column.bars.top": ["14x25"]}, "sections.column.bars", "outside the section"),
        ({"sections.column.fu": 300}, "sections.column.fu", "below fy"),
        ({"sections.column": plates(flange_thickness=150)}, "sections.column.shape", "do not make an I-shape"),
        ({"sections.column": {**W10, "depth": 300}}, "sections.column.shape", "both a shape and plate sizes"),
        ({"infills.0.fm": math.nan}, "infills.0.fm", "not a finite number"),
        ({"infills.0.fm": math.inf}, "infills.0.fm", "not a finite number"),
        ({"infills.0.fm": True}, "infills.0.fm", "expected a stress"),
        ({"infills.0.fm": "4,5"}, "infills.0.fm", "ambiguous"),
        ({"infills.0.fm": None}, "infills.0.fm", "missing"),
        ({"loads.mass": "20 ton"}, "loads.mass.0", "metric, short or long"),
        ({"loads.column": -100}, "loads.column", "plausible range"),
        ({"loads.column": [100, 100]}, "loads.column", "2 values"),
        # The squash load is 30 × 400² + 400 × 1885 N = 5554 kN.
        ({"loads.column": 5600}, "loads", "fails under gravity"),
        # Three 20 mm bars give under 160 kN m at fu, and 130 × 4.6² / 16 is 172.
        ({"loads.beam": 130}, "loads.beam", "fails under gravity"),
        ({"frame.storey_heights": [300]}, "frame.storey_heights", "members' own depth"),
        ({"frame.columns": [["column"]]}, "frame.columns", "does not match"),
        ({"pushover.pattern": [1, 2]}, "pushover.pattern", "does not fit"),
        ({"spectrum": {"ag": 0.2}}, "spectrum", "does not describe one spectrum"),
        ({"format": 2}, "format", "reads format 1"),
        ({"units": "metric"}, "units", "not known"),
    ],
)
def test_an_impossible_model_is_refused(changes, key, cause):
    problem = only_problem(changes)
    assert problem.key == key
    assert cause in problem.cause
    assert ". " in str(problem), "a remedy follows the cause"


@pytest.mark.parametrize(
    ("changes", "hint"),
    [
        ({"infills.0.thikness": 150, "infills.0.thickness": None}, 'Did you mean "thickness"?'),
        ({"infills.0.opening": {"widht": 900, "height": 900}}, 'Did you mean "width"?'),
        ({"struts.layout": "three", "strut.layout": "three"}, 'Did you mean "struts"?'),
        ({"struts.width": "holms"}, 'Did you mean "holmes"?'),
        ({"struts.strength": "govern"}, 'Did you mean "governing"?'),
        ({"frame.columns": "colum"}, 'Did you mean "column"?'),
        ({"frame.base": "pined"}, 'Did you mean "pinned"?'),
        ({"sections.column.kind": "masonary"}, 'Did you mean "masonry"?'),
        ({"sections.column": {**W10, "shape": "W10x40"}}, 'Did you mean "W10x39"'),
        ({"sections.column": {**W10, "shape": "IPE305"}}, 'Did you mean "IPE300"'),
        ({"frame.p_delta": True}, "It belongs in [pushover]."),
        ({"infills.0.layout": "three"}, "It belongs in [struts]."),
    ],
)
def test_a_misspelling_gets_one_message_with_the_right_spelling(changes, hint):
    assert hint in str(only_problem(changes))


def test_problems_within_and_between_tables_come_together():
    slips = {
        "sections.beam.E": 25,
        "frame.base": "stuck",
        "infills.0.grout": "half",
        "infills.0.length": 6000,
        "infills.0.bays": [1],
        "loads.beam": [1, 2, 3],
        "struts.layout": "tree",
        "struts.width": "holms",
        "pushover.direction": "left",
        "pushover.pattern": [1, 1],
    }
    assert {problem.key for problem in problems(slips)} == slips.keys() - {"infills.0.bays"}


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"infills.0.thickness": 15}, "infills.0.thickness"),
        ({"infills.0.opening": {"width": 120, "height": 100}}, "infills.0.opening.width"),
        ({"sections.column.cover": 3}, "sections.column.cover"),
        ({"sections.column.ties.spacing": 10}, "sections.column.ties.spacing"),
        ({"sections.column": given(inertia=8356)}, "sections.column.inertia"),
        ({"sections.column": given(area=53.8)}, "sections.column.area"),
        ({"sections.column": given(plastic_moment=200_000)}, "sections.column.plastic_moment"),
        ({"struts.width": 50}, "struts.width"),
        ({"struts.strength": 200_000}, "struts.strength"),
        ({"spectrum": {"ag": 2.5, "ground": "C"}}, "spectrum.ag"),
    ],
)
def test_a_possible_value_that_looks_like_a_slip_gets_a_warning(changes, key):
    assert not BAY._building.notes.warnings
    [warning] = BAY.with_values(changes)._building.notes.warnings
    assert warning.startswith(key) and "Check its units" in warning


@pytest.mark.parametrize(
    ("changes", "limit"),
    [
        ({"frame.storey_heights": [3000] * 101}, "100"),
        ({"frame.storey_heights": [3000] * 50_000}, "100"),
        ({"frame.bay_widths": [5000] * 51}, "50"),
        ({"frame.storey_heights": [3000] * 100, "frame.bay_widths": [5000] * 21}, "2000"),
        ({"pushover.steps": 10**9}, "20000"),
    ],
)
def test_beyond_a_limit_the_refusal_is_quick_and_states_it(changes, limit):
    start = time.process_time()
    assert f"limit of {limit}" in only_problem(changes).cause
    assert time.process_time() - start < 2


def test_a_model_at_the_limits_loads():
    largest = {"frame.storey_heights": [3000] * 100, "frame.bay_widths": [5000] * 20, "loads": None}
    assert "walls 2000" in repr(BAY.with_values(largest))


def test_a_path_in_place_of_a_model_s_values_says_how_to_load_it():
    with pytest.raises(TypeError, match=r"load\(path\)"):
        io.Model("model.toml")


def _keys(table, path=""):
    for key, value in table.items() if isinstance(table, dict) else enumerate(table):
        yield f"{path}{key}"
        if isinstance(value, dict | list):
            yield from _keys(value, f"{path}{key}.")


_OPTIONAL = ["name", "format", "units", "struts", "struts.width", "spectrum", "infills.0.opening", "infills.0.bays"]
_ANYTHING = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text("0123456789.-/xe#M %", max_size=6),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from(["kind", "width", "x"]), inner),
    max_leaves=4,
)


@settings(max_examples=400, deadline=None, derandomize=True)
@for_all(st.sampled_from([*_keys(BAY.to_dict()), *_OPTIONAL]), _ANYTHING)
def test_any_value_at_any_key_gives_a_model_or_a_refusal(key, value):
    try:
        model = BAY.with_values({key: value})
    except io.InputError as refusal:
        assert refusal.problems and all(problem.cause for problem in refusal.problems)
    else:
        assert io.Model(model.to_dict()).name == model.name
