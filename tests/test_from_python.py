"""What a script or a notebook may hand to the package, and what it is told."""

import inspect

import pint
import pytest
from frames import ROOT, example
from matplotlib.colors import to_hex
from matplotlib.figure import Figure

import infill_opensees as io

BAY, CURVE = ROOT / "models" / "rc-bay.toml", ROOT / "models" / "if-rs-curve.csv"


@pytest.fixture(scope="module")
def u():
    return pint.UnitRegistry()


def test_a_path_does_for_a_model():
    model = io.load(BAY)
    assert io.pushover(BAY).metrics == io.pushover(model).metrics == io.compare(str(BAY)).infilled.metrics
    assert io.export(BAY) == io.export(model) and io.check(BAY) == io.check(model)
    assert len(io.sweep(BAY, {"infills.0.fm": [4]}, workers=1)) == 1
    with pytest.raises(io.InputError, match=r"absent\.toml"):
        io.pushover("absent.toml")


def test_quantities_may_be_pint_s(u, tmp_path):
    given = {
        "frame.bay_widths": ([15, 20] * u.ft, [4572, 6096]),
        "infills.0.fm": (5e9 * u.mPa, 5),
        "loads.beam": (2 * u.kip / u.ft, 2 * 4.4482216152605 / 0.3048),
        "pushover.target_drift": (1 * u.percent, 0.01),
    }
    with_units, bare = (io.pushover(example("rc-bay", {k: v[side] for k, v in given.items()})) for side in (0, 1))
    assert with_units.metrics.ultimate_load == pytest.approx(bare.metrics.ultimate_load, rel=1e-6)
    with_units.save(tmp_path, figures=False)
    assert io.load_result(tmp_path).model == with_units.model
    assert io.read_curve(CURVE).metrics(1.215 * u.m) == io.read_curve(CURVE).metrics(1215)
    with pytest.raises(io.InputError, match=r"infills\.0\.fm.*not a unit of a stress"):
        example("rc-bay", {"infills.0.fm": 4 * u.kN})


def curves(ax):
    return {line.get_label(): line for line in ax.lines if line.get_linewidth() == 2}


def test_two_results_on_one_axes_are_told_apart_in_one_system_of_units():
    short = io.pushover(example("rc-bay", {"pushover.target_drift": 0.01}))
    member = {"kind": "elastic", "E": 29e6, "area": 20, "inertia": 200}
    frame = {"storey_heights": [200], "bay_widths": [240], "columns": "m", "beams": "m"}
    in_inches = io.pushover(
        io.Model(name="US", units="US", sections={"m": member}, frame=frame, pushover={"target_drift": 0.03})
    )
    ax = short.plot(Figure().add_subplot())
    short.plot(ax)
    in_inches.plot(ax, label="steel", color="black")
    lines = curves(ax)
    assert len(lines) == len({to_hex(line.get_color()) for line in lines.values()}) == 3
    assert to_hex(lines["steel"].get_color()) == "#000000"
    assert "(mm)" in ax.get_xlabel() and ax.get_xlim()[1] > max(lines["steel"].get_xdata()) == pytest.approx(152.4)
    with pytest.raises(io.InputError, match="`color`"):
        short.plot(ax, color="beige-ish")


def test_every_plot_takes_a_label_and_a_colour():
    results = io.Result, io.Comparison, io.Check, io.MeasuredCurve, io.CycleResult, io.ShakeResult, io.FragilityResult
    for plot in [getattr(kind, name) for kind in results for name in dir(kind) if name.startswith("plot")]:
        assert {"label", "color"} <= set(inspect.signature(plot).parameters), plot


def test_two_checks_on_one_axes_share_their_rows():
    thick = io.check(example("rc-bay", {"infills.0.thickness": 400, "infills.0.fm": 20}))
    ax = io.check(BAY).plot(Figure().add_subplot(), label="thin")
    thick.plot(ax, label="thick", color="black")
    rows = [tick.get_text() for tick in ax.get_yticklabels()]
    black = [line for line in ax.lines if line.get_color() == "black" and len(line.get_xdata())]
    drawn = {rows[line.get_ydata()[0]]: line.get_xdata()[0] for line in black}
    assert drawn == pytest.approx(thick["panels"][0]["widths"])


def test_errors_name_arguments_and_not_flags(tmp_path):
    for call, argument in (
        (lambda: io.read_curve(CURVE, load="absent"), "`load`"),
        (lambda: io.read_curve(CURVE, load_unit="furlong"), "`load_unit`"),
        (lambda: io.read_curve(CURVE).metrics(), "`height_mm`"),
        (lambda: io.check(BAY).save(tmp_path, formats=["jpg"]), "`formats`"),
        (lambda: io.check(BAY).save(BAY), "`folder`"),
        (lambda: io.sweep(BAY), "`vary`"),
    ):
        with pytest.raises(io.InputError) as refused:
            call()
        assert argument in str(refused.value) and " -" not in str(refused.value)


@pytest.mark.parametrize("line", ["{} = 1", "[{}]", "a = {{ {} = 1 }}"])
@pytest.mark.parametrize("part", ["k", '"k"', "'=' ", "1"])
def test_a_key_of_very_many_parts_is_refused_unread(tmp_path, line, part):
    (tmp_path / "deep.toml").write_text(line.format(".".join([part] * 30_000)))
    with pytest.raises(io.InputError, match="more than 100 dotted parts"):
        io.load(tmp_path / "deep.toml")


def test_dots_in_numbers_text_and_comments_are_no_key(tmp_path):
    text = BAY.read_text(encoding="utf-8").replace("name = ", f'# {"." * 200}\nname = "{"." * 150}" # ', 1)
    (tmp_path / "dots.toml").write_text(text, encoding="utf-8")
    assert io.load(tmp_path / "dots.toml").name == "." * 150
