"""Where the file does not say whether joints have hoops, and that decides the verdict, both answers are given."""

from collections.abc import Callable
from dataclasses import replace

from ...assessment.verdict import HoopsAnswer
from ...model import Model, building_of
from ...struts.framing import concrete_joints
from .record import Push
from .summary import amended

_ALIKE = 1.05  # two multiples
_SHORT = 0.002  # of the roof


def with_both_answers(model: Model, record: Push, analyse: Callable[[Model], Push]) -> Push:
    """`record` is that of the model as it is, whose hoops are guessed from its columns' ties."""
    building, verdict = building_of(model), record.summary.verdict
    if not (verdict and verdict.hoops_matter) or building.modelling.joint_hoops is not None:
        return record
    guesses, answers = {joint.hoops for joint in concrete_joints(building)}, []
    for hoops in (True, False):
        # The verdict takes the push as far as it needs.
        changes = {f"{building.notes.table}.joint_hoops": hoops, "pushover.target_drift": _SHORT}
        own = verdict if guesses == {float(hoops)} else analyse(model.with_values(changes)).summary.verdict
        answers += [HoopsAnswer(hoops, own.passes, own.multiple)] if own else []
    multiples, outcomes = [answer.multiple for answer in answers], {answer.passes for answer in answers}
    if len(answers) < 2 or (len(outcomes) == 1 and max(multiples) < _ALIKE * min(multiples)):
        return record
    passes = None if verdict.passes and outcomes != {True} else verdict.passes
    return amended(record, verdict=replace(verdict, passes=passes, by_joint_hoops=answers))
