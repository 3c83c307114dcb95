import pytest
from frames import WALL, concrete, portal

import infill_opensees as io

HOSTILE = (
    '=1+1 "q" \'\'\'""" \\N $\\frac{$ [/b] {{7*7}} \x1b[2J\r\nimport os </script><script>document.title="run"</script>'
)


@pytest.fixture(scope="session")
def captive():
    """Two storeys whose half-height walls break lightly tied columns in shear, with hostile names throughout."""
    column = concrete(ties={"diameter": 6, "spacing": 400})
    changes = {
        "name": HOSTILE,
        "sections": {HOSTILE: column, "beam": concrete(depth=600)},
        "frame.columns": HOSTILE,
        "frame.storey_heights": [3000, 3000],
        "infills": [{**WALL, "height": 1700}],
        "loads": {"column": 150},
        "spectrum": {"ag": 0.5, "ground": "C"},
    }
    return io.pushover(portal(column, changes=changes))


@pytest.fixture(scope="session")
def captive_detected(captive):
    """By default its push ends under 1% drift. Detected only, the failure leaves a long curve not to be trusted."""
    return io.pushover(captive.model.with_values({"frame.shear_failure": "detect"}))


@pytest.fixture(scope="session")
def captive_folder(captive, tmp_path_factory):
    folder = tmp_path_factory.mktemp("captive")
    captive.save(folder, formats=["svg"])
    return folder
