"""Linear analysis of the mesh without the engine: stiffness, vibration modes and member forces."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..members.division import Hinge, Segment
from .mesh import Element, Mesh, Node, Truss

Array = NDArray[np.float64]
Indices = NDArray[np.int64]
_MOST_DENSE = 600  # equations. Up to here a dense solution takes under a tenth of the time that loading scipy does


@dataclass(frozen=True)
class Mode:
    period: float
    shape: list[float]  # by floor, 1 at the roof
    mass_share: float


class LinearFrame:
    """Without gravity, and with the struts that the push compresses at their initial stiffness.

    `cracked` takes the pushover's member stiffness and joint flexibility; otherwise the sections are gross.
    """

    def __init__(self, mesh: Mesh, cracked: bool = False) -> None:
        self.mesh, self.cracked = mesh, cracked
        self.trusses = [truss for truss in mesh.trusses if truss.resists_push]
        if cracked:
            self.trusses = [truss for truss in self.trusses if not truss.part.slack]
        self._equations = self._number()
        size = int(self._equations.max()) + 1
        blocks = [(self._dofs(s.nodes), s.frame.count * self._segment(s)[1]) for s in mesh.segments]
        for truss in self.trusses:
            axis = _axis(truss.nodes)
            blocks.append(
                (self._dofs(truss.nodes), truss.frame.count * self._axial_stiffness(truss) * np.outer(axis, axis))
            )
        for hinge in mesh.hinges:
            if springs := self._springs(hinge.part):
                block = np.zeros((6, 6))
                for dof, stiffness in springs.items():
                    block[dof::3, dof::3] = stiffness * np.array([[1, -1], [-1, 1]])
                blocks.append((self._dofs(hinge.nodes), hinge.frame.count * block))
        dofs = np.array([numbers for numbers, _ in blocks])
        rows, columns = np.repeat(dofs, 6, axis=1).ravel(), np.tile(dofs, 6).ravel()
        values = np.array([block for _, block in blocks]).ravel()
        free = (rows >= 0) & (columns >= 0)

        storeys = len(mesh.floors) - 1
        self._loads = np.zeros((size, storeys))
        for storey in range(storeys):
            for joint, fraction in mesh.loaded_joints(storey):
                self._loads[self._equations[joint.tag, 0], storey] += fraction
        self._responses = _solve(values[free], rows[free], columns[free], self._loads)

    def _springs(self, hinge: Hinge) -> dict[int, float]:
        """A hinge's stiffness, by global direction, in those in which it is not rigid."""
        section, springs = hinge.member.section, {}
        along, across = (1, 0) if hinge.member.is_column else (0, 1)
        if self.cracked and hinge.has_bar_slip:
            length = hinge.law.lengths.elastic
            springs = {along: section.E * section.area / length, 2: section.E * section.inertia / length}
        if self.cracked and hinge.shear_flexibility:
            springs[across] = 1 / hinge.shear_flexibility
        if hinge.is_pin:
            springs[2] = hinge.member.pin_stiffness
        return springs

    def _number(self) -> NDArray[np.int64]:
        """Equation numbers by node tag and direction; -1 where fixed. A rigid hinge's two nodes share theirs."""
        mesh = self.mesh
        owner = np.arange(3 * (len(mesh.nodes) + 1)).reshape(-1, 3)
        for first, *others in (floor.values() for floor in mesh.floors[1:] if mesh.building.floors.diaphragm):
            owner[[joint.tag for joint in others], 0] = owner[first.tag, 0]
        joints = set(mesh.joints.values())
        for hinge in mesh.hinges:
            inner, joint = (node.tag for node in sorted(hinge.nodes, key=joints.__contains__))
            tied = [dof for dof in range(3) if dof not in self._springs(hinge.part)]
            owner[inner, tied] = owner[joint, tied]
        fixed = [owner[0], *(owner[node.tag] for node in (*mesh.anchors, *mesh.leaning))]
        fixed += [owner[n.tag, : 2 if mesh.frames[at.frame].is_pinned(0) else 3] for at, n in mesh.floors[0].items()]
        owner[np.isin(owner, np.concatenate(fixed))] = -1
        return np.unique(owner, return_inverse=True)[1].reshape(-1, 3) - 1

    def _dofs(self, nodes: tuple[Node, Node]) -> NDArray[np.int64]:
        return self._equations[[nodes[0].tag, nodes[1].tag]].ravel()

    def _segment(self, element: Element[Segment]) -> tuple[Array, Array]:
        """Matrices from end displacements to (axial force, two end moments), and to end forces."""
        segment = element.part
        section, length, axis = segment.member.section, segment.length, _axis(element.nodes)
        cos, sin = axis[3], axis[4]
        chord = np.array([sin, -cos, 0, -sin, cos, 0]) / length
        deformations = np.array([axis, np.eye(6)[2] - chord, np.eye(6)[5] - chord])
        bending = segment.inertia if self.cracked else section.inertia
        basic = np.array([[segment.area, 0, 0], [0, 4 * bending, 2 * bending], [0, 2 * bending, 4 * bending]])
        forces = section.E / length * basic @ deformations
        return forces, deformations.T @ forces

    @staticmethod
    def _axial_stiffness(truss: Truss) -> float:
        return truss.part.modulus * truss.part.area * truss.line.fraction / truss.length

    def floor_displacements(self, forces: Array) -> Array:
        equations = [self._equations[node.tag, 0] for node in self.mesh.floor_nodes[1:]]
        return np.asarray(self._responses[equations] @ forces)

    def member_forces(self, forces: Array) -> tuple[list[Array], list[float]]:
        """Each segment's axial force and end moments, and each compressed strut's thrust."""
        moved = np.append(
            self.mesh.building.direction * self._responses @ forces, 0.0
        )  # index -1, a fixed direction, reads the 0
        return (
            [self._segment(segment)[0] @ moved[self._dofs(segment.nodes)] for segment in self.mesh.segments],
            [-self._axial_stiffness(t) * float(_axis(t.nodes) @ moved[self._dofs(t.nodes)]) for t in self.trusses],
        )

    def elastic_energy_fraction(self, forces: Array) -> float:
        """Of the strain energy under floor forces: what the segments hold, and not the hinges and struts."""
        energy = 0.0
        for element, (axial, first, second) in zip(self.mesh.segments, self.member_forces(forces)[0], strict=True):
            segment = element.part
            bending = (first**2 - first * second + second**2) * segment.length / 3
            bending -= first**2 * segment.lumped[0] + second**2 * segment.lumped[1]
            stretching = axial**2 * (segment.length - sum(segment.lumped)) / segment.area
            energy += element.frame.count * (stretching + bending / segment.inertia) / segment.member.section.E
        return min(1.0, float(energy / (forces @ self.floor_displacements(forces))))

    def storey_stiffnesses(self) -> list[float]:
        """Each storey sheared alone, by equal and opposite floor forces: the tilt of those below does not count."""
        flexibility = np.pad(self._loads.T @ self._responses, (1, 0))
        direct = np.diag(flexibility)
        return [float(1 / sway) for sway in direct[1:] + direct[:-1] - 2 * np.diag(flexibility, 1)]

    def modes(self, masses: list[float], count: int = 3) -> list[Mode]:
        """The longest lateral modes, with each floor's mass lumped at that floor."""
        mass = np.array(masses)
        flexibility = self._loads.T @ self._responses
        root = np.sqrt(mass)
        values, vectors = np.linalg.eigh(flexibility * np.outer(root, root))
        modes = []
        for index in range(1, min(count, int(np.count_nonzero(mass))) + 1):
            shape = flexibility @ (root * vectors[:, -index])
            shape /= shape[-1]
            share = (mass @ shape) ** 2 / (mass @ shape**2) / mass.sum()
            modes.append(Mode(float(2 * np.pi * np.sqrt(values[-index])), shape.tolist(), float(share)))
        return modes


def _axis(nodes: tuple[Node, Node]) -> Array:
    """The row that turns end displacements into elongation."""
    dx, dy = nodes[1].x - nodes[0].x, nodes[1].y - nodes[0].y
    return np.asarray(np.array([-dx, -dy, 0, dx, dy, 0]) / np.hypot(dx, dy))


def _solve(values: Array, rows: Indices, columns: Indices, loads: Array) -> Array:
    """The matrix is given by its entries, of which those in the same place add up."""
    size = len(loads)
    if size <= _MOST_DENSE:
        matrix = np.zeros((size, size))
        np.add.at(matrix, (rows, columns), values)
        return np.asarray(np.linalg.solve(matrix, loads))
    from scipy.sparse import coo_matrix
    from scipy.sparse.linalg import splu

    return np.asarray(splu(coo_matrix((values, (rows, columns)), shape=(size, size)).tocsc()).solve(loads))
