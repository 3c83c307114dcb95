"""Seeded, realistic random buildings, for the robustness benchmark and the tests."""

import copy
import math
import random
from typing import Any

STEEL_COLUMNS = [("HEB200", 78), ("HEB240", 106), ("HEB300", 149), ("HEB360", 181), ("W14x145", 275), ("W14x233", 442)]
STEEL_BEAMS = [("IPE270", 484), ("IPE330", 804), ("IPE400", 1307), ("W18x60", 2016), ("W24x76", 3277)]
ORDINARY_KINDS = "bare", "infilled", "open storey"
WIDTHS = ["calibrated", "calibrated", "calibrated", "tms-402-16", "csa-s304-14", "fema-356", "paulay-priestley"]
SPECTRA = [
    {"ag": 0.25, "ground": "C"},
    {"code": "nbcc-2020", "accelerations": [1.1, 1.0, 0.6, 0.35, 0.1, 0.04]},
    {"code": "asce-7", "SDS": 1.0, "SD1": 0.6, "TL": 8},
    {"code": "is-1893", "Z": 0.36, "ground": "medium"},
]


def random_building(seed: int) -> dict[str, Any]:
    """Members are sized for gravity with a random margin, so that frames run from barely adequate to stocky."""
    rng = random.Random(seed)
    storeys, bays = rng.randint(1, 12), rng.randint(1, 5)
    height = rng.randrange(2800, 3700, 100)
    heights = [height + rng.choice([0, 0, 400, 1000])] + [height] * (storeys - 1)
    widths = [rng.randrange(3500, 7100, 500) for _ in range(bays)]
    beam_load, column_load = rng.randint(12, 38), rng.choice([0, 20, 60])
    tributary = max(widths) * (1.0 if bays > 1 else 0.5)
    floor_load = beam_load * tributary + 1000 * column_load  # N on one column
    moment = beam_load * max(widths) ** 2 / 10 * rng.uniform(1.3, 2.2)
    section = _steel if rng.random() < 0.45 else _concrete
    sections = section(rng, [floor_load * (storeys - storey) for storey in range(0, storeys, 3)], moment)

    clay = rng.random() < 0.6
    thickness = rng.choice([100, 150, 200, 250]) if clay else rng.choice([140, 190])
    wall = {
        "unit": "clay" if clay else "concrete",
        "thickness": thickness,
        "net_thickness": thickness if clay else rng.choice([64, thickness]),
        "fm": round(math.exp(rng.uniform(math.log(1.5), math.log(12))) if clay else rng.uniform(6, 25), 1),
    }
    arrangement = rng.choice(["full", "open-ground", "patchy"])
    if arrangement == "patchy":
        infills = []
        for storey, bay in ((s, b) for s in range(1, storeys + 1) for b in range(1, bays + 1)):
            extra = rng.choices([{}, {"opening": {"width": 1200, "height": 1100}}, {"height": 1500}], [8, 2, 1])[0]
            infills += [{**wall, "storeys": [storey], "bays": [bay], **extra}] if rng.random() < 0.65 else []
    else:
        infills = [
            {**wall, "storeys": list(range(2 if arrangement == "open-ground" and storeys > 1 else 1, storeys + 1))}
        ]
    return {
        "name": f"Random building {seed} ({arrangement})",
        "sections": sections,
        "frame": {
            "storey_heights": heights,
            "bay_widths": widths,
            "columns": [f"column{storey // 3}" for storey in range(storeys)],
            "beams": "beam",
            "base": rng.choices(["fixed", "pinned"], [9, 1])[0],
        },
        "loads": {"beam": beam_load, "column": column_load},
        "infills": infills,
        "struts": {"layout": rng.choice(["single", "three"]), "width": rng.choice(WIDTHS)},
        "pushover": {"pattern": rng.choice(["triangular", "uniform", "modal"]), "direction": rng.choice("+-")},
    }


def random_whole_building(seed: int) -> dict[str, Any]:
    """That frame as a building's façades, with bare frames inside, a setback, its own weight and a spectrum."""
    model, rng = random_building(seed), random.Random(f"whole {seed}")
    frame, loads = model["frame"], model["loads"]
    storeys, bays = len(frame["storey_heights"]), len(frame["bay_widths"])
    if storeys > 1 and bays > 1 and rng.random() < 0.35:
        first, kept = rng.randrange(1, storeys), rng.randrange(1, bays)
        for storey in range(first, storeys):
            frame["columns"][storey] = [frame["columns"][storey]] * (kept + 1) + ["none"] * (bays - kept)
        model["infills"] = [
            wall for wall in model["infills"] if min(wall["storeys"]) <= first or wall.get("bays", [1])[0] <= kept
        ]
    elif rng.random() < 0.4:
        loads["beam"] = [[round(loads["beam"] * rng.uniform(0.6, 1), 1) for _ in range(bays)] for _ in range(storeys)]
        loads["column"] = [[rng.choice([0, loads["column"]]) for _ in range(bays + 1)]]
    loads |= rng.choice([{}, {"includes_walls": True}, {"self_weight": True, "beam": _scaled(loads["beam"], 0.5)}])
    if rng.random() < 0.3:
        loads["leaning"] = rng.randrange(50, 400, 50)
    if rng.random() < 0.7:
        inner = {"name": "inner", "count": rng.randint(1, 5), "infills": []}
        if model["sections"]["beam"]["kind"] == "steel" and frame["base"] == "fixed" and rng.random() < 0.5:
            model["sections"]["simple"] = {"kind": "steel", "shape": "W24x76", "fy": 345, "ends": "pinned"}
            inner["beams"] = "simple"
        model["frames"] = [{"name": "facade", "count": 2, "loads": {"beam": _scaled(loads["beam"], 0.7)}}, inner]
    if model["sections"]["beam"]["kind"] == "rc":
        _detail(rng, model["sections"])
    return {**model, "spectrum": rng.choice(SPECTRA)}


def open_storey_building(number: int) -> dict[str, Any]:
    return ordinary_building(len(ORDINARY_KINDS) * number + ORDINARY_KINDS.index("open storey"))


def ordinary_building(seed: int) -> dict[str, Any]:
    """A small building with a spectrum: bare, infilled or with an open ground storey, in turn.

    Among them are lightly reinforced and heavily loaded columns, windows, and walls that stop short of a column.
    """
    rng, kind = random.Random(f"ordinary {seed}"), ORDINARY_KINDS[seed % len(ORDINARY_KINDS)]
    storeys = rng.randint(2 if kind == "open storey" else 1, 5)
    widths = [rng.randrange(3500, 6100, 500) for _ in range(rng.randint(1, min(3, 6 // storeys)))]
    beam_load, column_load = rng.randint(15, 32), rng.choice([15, 40, 100])
    axial = storeys * (beam_load * max(widths) * (1.0 if len(widths) > 1 else 0.5) + 1000 * column_load)
    moment = beam_load * max(widths) ** 2 / 10 * rng.uniform(1.3, 2.2)
    sections = _steel(rng, [axial], moment) if rng.random() < 0.2 else _small_concrete(rng, axial, moment)
    wall = {"unit": rng.choice(["clay", "concrete"]), "thickness": rng.choice([120, 150, 200, 250])}
    wall |= {"fm": rng.choice([2, 3, 4, 6, 8]), "storeys": list(range(1 + (kind == "open storey"), storeys + 1))}
    first_bay = rng.choice([{}, {}, {"opening": {"width": 1200, "height": 1100}}, {"length": 2200, "offset": 0}])
    return {
        "name": f"Ordinary building {seed} ({kind})",
        "sections": sections,
        "frame": {
            "storey_heights": [3000 + rng.choice([0, 400, 800])] + [3000] * (storeys - 1),
            "bay_widths": widths,
            "columns": "column0",
            "beams": "beam",
        },
        "loads": {"beam": beam_load, "column": column_load, "self_weight": True, "mass": rng.choice([0, 10, 25])},
        "infills": [] if kind == "bare" else [wall, *[{**wall, **first_bay, "bays": [1]}] * bool(first_bay)],
        "spectrum": rng.choice([*SPECTRA, {"ag": 0.3, "ground": "B"}]),
    }


def gravity_building(seed: int) -> dict[str, Any]:
    """An ordinary concrete building whose beams were sized for gravity alone, with little to spare.

    Its spans and their loads differ, either face of a beam may have the more bars, and its windows are off centre.
    """
    model, rng = ordinary_building(seed), random.Random(f"gravity {seed}")
    storeys = len(model["frame"]["storey_heights"])
    widths = [rng.randrange(3000, 6600, 500) for _ in range(rng.randint(1, 3))]
    loads = [rng.randint(15, 34) for _ in widths]
    sections = _small_concrete(rng, storeys * (max(loads) * max(widths) + 1000 * model["loads"]["column"]), 1.0)
    beam, hogging = sections["beam"], rng.uniform(0.4, 0.7)
    beam |= {"depth": rng.choice([400, 450, 500]), "fy": rng.choice([220, 320, 420])}
    free = max((load + 8) * (width - 250) ** 2 / 8 for load, width in zip(loads, widths, strict=True))  # with a wall
    area = rng.uniform(1.15, 1.7) * free / (0.8 * beam["depth"] * beam["fy"])
    sizes = [max(10, math.ceil(math.sqrt(part * area / math.pi))) for part in (hogging, 1 - hogging)]
    beam["bars"] = {"top": [f"4x{sizes[0]}"], "bottom": [f"4x{sizes[1]}"]}
    window = {"opening": {"width": 1400, "height": 1200, "sill": 900, "offset": rng.choice([300, 600])}, "bays": [1]}
    walls = model["infills"][:1]
    return model | {
        "name": model["name"].replace("Ordinary", "Gravity"),
        "sections": sections,
        "frame": model["frame"] | {"bay_widths": widths},
        "loads": model["loads"] | {"beam": [loads] * storeys},
        "infills": walls + [wall | window for wall in walls if rng.random() < 0.5],
    }


def old_building(seed: int) -> dict[str, Any]:
    """An ordinary or gravity-sized concrete one, with some old details, and at times judged by a code's capacities."""
    model, rng = gravity_building(seed), random.Random(f"old {seed}")
    if rng.random() < 0.5 and (ordinary := ordinary_building(seed))["sections"]["beam"]["kind"] == "rc":
        model = ordinary
    smooth, hooks = rng.random() < 0.5, rng.choice([90, 90, 135])
    for section in model["sections"].values():
        section |= {"smooth_bars": smooth, "ties": section["ties"] | {"hooks": hooks}}
    column = model["sections"]["column0"]
    if laps := rng.choice([0, 20, 30, 45]):
        column["lap"] = laps * int(column["bars"]["top"][0].partition("x")[2])
    model["frame"] |= rng.choice([{}, {"joint_hoops": False}, {"joint_hoops": False}])
    verdict = {"capacities": rng.choice(["tests", "tests", "en-1998-3", "asce-41"])}
    return model | {"name": f"Old building {seed}", "verdict": verdict}


def _small_concrete(rng: random.Random, axial: float, moment: float) -> dict[str, Any]:
    sections = _concrete(rng, [axial], moment)
    column, fc = sections["column0"], rng.choice([16, 20, 25, 30])
    side = max(250, 25 * math.ceil(math.sqrt(axial / (rng.uniform(0.1, 0.5) * fc)) / 25))
    bar = max(12, round(math.sqrt(rng.uniform(0.007, 0.02) * side**2 / 6 * 4 / math.pi)))
    column |= {"depth": side + rng.choice([0, 50, 100]), "width": side, "cover": 25}
    column["bars"] = {"top": [f"3x{bar}"], "bottom": [f"3x{bar}"]}
    return {name: {**section, "fc": fc} for name, section in sections.items()}


def _detail(rng: random.Random, sections: dict[str, Any]) -> None:
    """A third are old, with sparse ties. Some have round columns, and some a slab that works with the beams."""
    old, round_columns = rng.random() < 0.33, rng.random() < 0.15
    for name, section in sections.items():
        if old:
            section["ties"] = {"diameter": 6, "spacing": rng.choice([200, 250, 300])}
        if round_columns and name != "beam":
            bar = section["bars"]["top"][0].partition("x")[2]
            section["diameter"] = round(1.13 * section.pop("depth"))
            section["bars"] = {"ring": [f"12x{bar}"]}
            section["ties"] = {key: section["ties"][key] for key in ("diameter", "spacing")}
            del section["width"]
    if rng.random() < 0.3:
        sections["beam"]["flange"] = {"width": 1000, "thickness": 150, "bars": ["4x10"]}


def _scaled(loads: Any, factor: float) -> Any:
    return [_scaled(load, factor) for load in loads] if isinstance(loads, list) else round(factor * loads, 1)


def _steel(rng: random.Random, axial_loads: list[float], moment: float) -> dict[str, Any]:
    fy, use = rng.choice([275, 345]), rng.uniform(0.15, 0.35)

    def lightest(shapes: list[tuple[str, int]], needed: float) -> dict[str, Any]:
        shape = next((name for name, size in shapes if size >= needed), shapes[-1][0])
        return {"kind": "steel", "shape": shape, "fy": fy}

    columns = {f"column{n}": lightest(STEEL_COLUMNS, load / (use * fy) / 100) for n, load in enumerate(axial_loads)}
    return {**columns, "beam": lightest(STEEL_BEAMS, moment / fy / 1000)}


def _concrete(rng: random.Random, axial_loads: list[float], moment: float) -> dict[str, Any]:
    use, ratio = rng.uniform(0.15, 0.4), rng.uniform(0.01, 0.025)
    ties = rng.choice(
        [{"diameter": 10, "spacing": 100, "legs": 3}, {"diameter": 8, "spacing": 150}, {"diameter": 6, "spacing": 250}]
    )
    common = {"kind": "rc", "fc": rng.choice([20, 25, 30, 40]), "fy": rng.choice([400, 500]), "cover": 30, "ties": ties}
    sections = {}
    for number, load in enumerate(axial_loads):
        side = max(300, 50 * math.ceil(math.sqrt(load / (use * common["fc"])) / 50))
        bar = round(math.sqrt(ratio * side**2 / 12 * 4 / math.pi))
        bars = {"top": [f"4x{bar}"], "middle": [f"4x{bar}"], "bottom": [f"4x{bar}"]}
        sections[f"column{number}"] = {**common, "depth": side, "width": side, "bars": bars}
    depth = rng.choice([450, 500, 600])
    bar = max(12, round(math.sqrt(moment / (0.8 * depth * common["fy"]) / math.pi)))
    bars = {"top": [f"4x{bar}"], "bottom": [f"3x{bar}"]}
    return {**sections, "beam": {**common, "depth": depth, "width": 300, "bars": bars}}


def random_plan(seed: int) -> dict[str, Any]:
    """A small building in plan with a spectrum: walled all round, on three sides, on a corner, or over an open storey.

    Among them are L shapes, setbacks, turned and missing columns, one-way beams, windows and old details.
    """
    rng = random.Random(f"plan {seed}")
    storeys = rng.choice([1, 1, 2, 2, 3, 4])
    counts = rng.choice([(1, 1), (2, 1), (2, 2), (3, 2), (1, 3)][: 2 if storeys > 2 else None])
    x_bays, y_bays = ([rng.randrange(3500, 6100, 500) for _ in range(count)] for count in counts)
    floor, span = rng.choice([5, 6, 8, 10]), max(*x_bays, *y_bays)
    load = floor * span / 1500 + 10  # on a beam, with a wall
    axial = storeys * (floor + 4) / 1000 * max(x_bays) * max(y_bays) * min(counts[0], 2) * min(counts[1], 2) / 4
    moment = load * span**2 / 10 * rng.uniform(1.3, 2.2)
    sections = _steel(rng, [2 * axial], moment) if rng.random() < 0.25 else _small_concrete(rng, axial, moment)
    last = "ABCD"[counts[1]], str(counts[0] + 1)
    wall = {"unit": rng.choice(["clay", "concrete"]), "thickness": rng.choice([120, 150, 200, 250])}
    wall |= {"fm": rng.choice([2, 3, 4, 6, 8]), **rng.choice([{}, {}, {"opening": {"width": 1200, "height": 1100}}])}
    upper = [{**wall, "storeys": list(range(2, storeys + 1))}] * (storeys > 1)
    ground = rng.choice([["A", "1", *last], ["1", *last], list(last), list(last), [last[0]], []])
    model = {
        "name": f"Random plan {seed}",
        "sections": sections,
        "plan": {
            "storey_heights": [3000 + rng.choice([0, 400, 800])] + [3000] * (storeys - 1),
            "x_bays": x_bays,
            "y_bays": y_bays,
            "columns": "column0",
            "beams": "beam",
        },
        "loads": {"floor": floor, "self_weight": True},
        "infills": upper + [{**wall, "lines": ground, "storeys": [1]}] * bool(ground),
        "struts": {"layout": rng.choice(["single", "single", "three"])},
        "pushover": {"direction": rng.choice(["+x", "-x", "+y", "-y"]), "eccentricity": rng.choice([0, 0.05, -0.1])},
        "spectrum": rng.choice(SPECTRA),
        "columns": [{"at": [rng.choice(["A", "1", *last])], "turned": True}] * rng.randint(0, 1),
    }
    if min(counts) > 1 and rng.random() < 0.5:
        model["floors"] = [
            {"cells": ["A1"], "storeys": list(range(rng.randint(1, storeys), storeys + 1)), "present": False}
        ]
    elif counts[0] > 1 and rng.random() < 0.4:
        model["beams"] = [{"lines": ["2"], "section": "none"}]
    elif counts[0] > 1 and storeys > 1 and rng.random() < 0.3:
        model["floors"] = [{"cells": ["A1", "B1"][: counts[1]], "storeys": [storeys], "present": False}]
    elif counts[0] > 1 and rng.random() < 0.3:
        model["columns"] += [{"at": ["A2"], "storeys": [storeys], "section": "none"}]
        model["plan"]["x_bays"] = [3000] * counts[0]
    return model


def retrofitted(model: dict[str, Any], seed: int) -> dict[str, Any]:
    """The same building with one to three measures, in its lower storeys or in all."""
    rng, model = random.Random(f"retrofit {seed}"), copy.deepcopy(model)
    count = len((model.get("plan") or model["frame"])["storey_heights"])
    measures = ["braces"] + ["concrete", "frp"] * all(s["kind"] == "rc" for s in model["sections"].values())
    measures += ["plaster"] * bool(model.get("infills"))
    for measure in rng.sample(measures, rng.randint(1, min(3, len(measures)))):
        storeys = list(range(1, rng.choice([1, (count + 1) // 2, count]) + 1))
        if measure == "braces":
            shape = rng.choice(["SHS80x80x5", "SHS120x120x8", "CHS139.7x5", "HEB120", "CHS48.3x4"])
            model["sections"]["brace"] = {"kind": "steel", "shape": shape, "fy": rng.choice([235, 355])}
            form = rng.choice([{}, {}, {"shape": "diagonal"}, {"shape": "diagonal", "rises": "left"}])
            model["braces"] = [{"storeys": storeys, "bays": [1], "section": "brace", **form}]
        elif measure == "plaster":
            mesh = {"diameter": rng.choice([4, 6]), "spacing": 150, "fy": 500}
            model["infills"].append({"plaster": {"thickness": 40, "mesh": mesh, "faces": rng.randint(1, 2)}})
        elif measure == "frp":
            sheets = {"layers": rng.randint(1, 4), "thickness": 0.167, "E": 230_000, "strain": 0.015}
            model["jackets"] = [{"kind": "frp", **sheets}, *model.get("jackets", [])]
        else:
            steel = {
                "fy": 500,
                "bars": [rng.choice(["4x16", "8x16", "12x20"])],
                "ties": {"diameter": 10, "spacing": 100},
            }
            shell = {"thickness": rng.choice([75, 100, 150]), "fc": 30, "continuous": rng.random() < 0.7}
            model["jackets"] = [*model.get("jackets", []), {"kind": "concrete", "storeys": storeys, **shell, **steel}]
    return model
