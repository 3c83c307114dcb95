"""Earthquake of a plane frame in OpenSeesPy, written by infill-opensees 0.1.0.

Needs openseespy alone. Run it to shake the frame and write history.csv in the current folder, or import it and call
build() to carry on with an analysis of your own. For the periods, call periods() after build().

Units: N, mm, MPa, tonnes. x runs to the right, y up.
"""

import cmath
import ctypes
import importlib
import importlib.util
import math
import platform
import sys
import time
from array import array
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from enum import Enum, auto
from itertools import accumulate, pairwise, product
from operator import truediv
from pathlib import Path
from typing import Any, NamedTuple


# Assumed, since the model did not say:
#   units = SI (default)
#   sections.column.ties.legs = 2 (default)
#   sections.column.ties.fy = 420 MPa (that of the bars)
#   sections.column.E = 25743 MPa (4700 √fc, in MPa)
#   sections.column.fu = 525 MPa (1.25 fy)
#   sections.beam.ties.legs = 2 (default)
#   sections.beam.ties.fy = 420 MPa (that of the bars)
#   sections.beam.E = 25743 MPa (4700 √fc, in MPa)
#   sections.beam.fu = 525 MPa (1.25 fy)
#   frames.0.infills.0.height = the clear opening (default)
#   frames.0.infills.0.length = the clear opening (default)
#   frames.0.infills.0.grout = none (default)
#   frames.0.infills.0.net_thickness = the thickness (default)
#   frames.0.infills.0.gap = 0 (default)
#   frames.0.infills.0.side_gap = 0 (default)
#   frames.0.infills.0.vertical_load = 0 (default)
#   frames.0.infills.0.unit_weight = 18 kN/m3 (for the mass, and for loads.self_weight)
#   frames = no torsion (the floors move every frame equally, so twisting is not modelled)
#   frame.floors = tied (a rigid slab ties each floor's joints)
#   loads.mass = none added (default)
#   loads.leaning = 0 (default)
#   loads.self_weight = false (the loads must hold the weight of the members and walls)
#   loads.includes_walls = false (the walls' mass is added to that of the loads; if they hold the walls, it counts
#     twice)
#   frame.base = fixed (default)
#   frame.mesh = 1 (default)
#   frame.shear_failure = detect (as in format 1, which the file states; write "follow" to follow a column's
#     failure)
#   pushover.direction = + (default)
#   pushover.pattern = triangular (default)
#   pushover.load_at = floor (default)
#   pushover.p_delta = true (default)
#   pushover.stop_at_strength = 0.2 (default)
#   pushover.max_storey_drift = 0.06 (default)
#   pushover.refinement = 1 (default)
#   pushover.time_limit = 1800 (default)
#   struts.layout = single (default)
#   struts.width = calibrated (default)
#   spectrum.importance = normal (default)
#   spectrum.scale = 1 (default)
#   spectrum.code = eurocode-8 (default)
#   spectrum.type = 1 (default)
#   frames.0.infills.0.E = 2800 MPa (700 fm)
#   struts.strength = calibrated (goes with the width)
#   struts.cracking_ratio = 0.7 (assumed)
#   struts.peak_drift = where the secant stiffness is 0.50 of the initial (assumed)
#   struts.residual_ratio = 0.48 (calibrated)
#   struts.residual_drift = 2.5% past the peak (assumed)
#   frame.joints = auto (concrete members hinge at the joints, with the strength of tested ones; "faces" gives the
#     nominal strength)
#   sections.column.stiffness_factor = 0.45 to 0.51 (by the axial load; bar slip and shear deformation are added)
#   sections.beam.ends = rigid (default)
#   sections.beam.stiffness_factor = 0.40 (by the axial load; bar slip and shear deformation are added)
#   dynamics.damping = 0.05 (default)
#   dynamics.collapse_drift = 0.1 (default)
#   dynamics.refinement = 1 (default)

# Warnings:
#   With frame.shear_failure = "detect", no column fails in shear here, so the frame may be too strong.
#   The walls' loops are shaped on one test, of hollow clay. No wall fails out of its plane.

NAME = 'Two kinds of frame'
CONTROL_NODE = 9  # on the roof

# Joints, by floor (0 is the foundation) and column line
JOINT_F0_C1_STREET_NORTH = 1
JOINT_F0_C2_STREET_NORTH = 2
JOINT_F0_C1_INNER = 3
JOINT_F0_C2_INNER = 4
JOINT_F1_C1_STREET_NORTH = 5
JOINT_F1_C2_STREET_NORTH = 6
JOINT_F1_C1_INNER = 7
JOINT_F1_C2_INNER = 8
JOINT_F2_C1_STREET_NORTH = 9
JOINT_F2_C2_STREET_NORTH = 10
JOINT_F2_C1_INNER = 11
JOINT_F2_C2_INNER = 12

# Geometric transformations
TRANSF_COLUMN = 1
TRANSF_BEAM = 2

# Materials
MAT_COLUMN_SHEAR = 1
MAT_COLUMN_COVER = 2
MAT_COLUMN_CORE = 3
MAT_COLUMN_BARS = 4
MAT_COLUMN_SHEAR_V2 = 5
MAT_COLUMN_COVER_V2 = 6
MAT_COLUMN_CORE_V2 = 7
MAT_COLUMN_BARS_V2 = 8
MAT_COLUMN_SHEAR_V3 = 9
MAT_COLUMN_SHEAR_V4 = 10
MAT_COLUMN_COVER_V3 = 11
MAT_COLUMN_CORE_V3 = 12
MAT_COLUMN_BARS_V3 = 13
MAT_COLUMN_SHEAR_V5 = 14
MAT_COLUMN_COVER_V4 = 15
MAT_COLUMN_CORE_V4 = 16
MAT_COLUMN_BARS_V4 = 17
MAT_COLUMN_SHEAR_V6 = 18
MAT_BEAM_SHEAR = 19
MAT_BEAM_COVER = 20
MAT_BEAM_CORE = 21
MAT_BEAM_BARS = 22
MAT_BEAM_SHEAR_V2 = 23
MAT_BEAM_COVER_V2 = 24
MAT_BEAM_CORE_V2 = 25
MAT_BEAM_BARS_V2 = 26
MAT_BEAM_SHEAR_V3 = 27
MAT_BEAM_COVER_V3 = 28
MAT_BEAM_CORE_V3 = 29
MAT_BEAM_BARS_V3 = 30
MAT_BEAM_SHEAR_V4 = 31
MAT_BEAM_COVER_V4 = 32
MAT_BEAM_CORE_V4 = 33
MAT_BEAM_BARS_V4 = 34
MAT_COLUMN_SHEAR_V7 = 35
MAT_COLUMN_COVER_V5 = 36
MAT_COLUMN_CORE_V5 = 37
MAT_COLUMN_BARS_V5 = 38
MAT_COLUMN_SHEAR_V8 = 39
MAT_COLUMN_COVER_V6 = 40
MAT_COLUMN_CORE_V6 = 41
MAT_COLUMN_BARS_V6 = 42
MAT_COLUMN_SHEAR_V9 = 43
MAT_COLUMN_SHEAR_V10 = 44
MAT_COLUMN_COVER_V7 = 45
MAT_COLUMN_CORE_V7 = 46
MAT_COLUMN_BARS_V7 = 47
MAT_COLUMN_SHEAR_V11 = 48
MAT_COLUMN_COVER_V8 = 49
MAT_COLUMN_CORE_V8 = 50
MAT_COLUMN_BARS_V8 = 51
MAT_COLUMN_SHEAR_V12 = 52
MAT_WALL_S1_B1_STREET_NORTH_RIGHT = 53
MAT_WALL_S1_B1_STREET_NORTH_LEFT = 54
MAT_WALL_S2_B1_STREET_NORTH_RIGHT = 55
MAT_WALL_S2_B1_STREET_NORTH_LEFT = 56

# Sections
SEC_COLUMN_HINGE = 1
SEC_COLUMN_FIBRES = 2
SEC_COLUMN_HINGE_V2 = 3
SEC_COLUMN_FIBRES_V2 = 4
SEC_COLUMN_HINGE_V3 = 5
SEC_COLUMN_HINGE_V4 = 6
SEC_COLUMN_FIBRES_V3 = 7
SEC_COLUMN_HINGE_V5 = 8
SEC_COLUMN_FIBRES_V4 = 9
SEC_COLUMN_HINGE_V6 = 10
SEC_BEAM_HINGE = 11
SEC_BEAM_FIBRES = 12
SEC_BEAM_HINGE_V2 = 13
SEC_BEAM_FIBRES_V2 = 14
SEC_BEAM_HINGE_V3 = 15
SEC_BEAM_FIBRES_V3 = 16
SEC_BEAM_HINGE_V4 = 17
SEC_BEAM_FIBRES_V4 = 18
SEC_COLUMN_HINGE_V7 = 19
SEC_COLUMN_FIBRES_V5 = 20
SEC_COLUMN_HINGE_V8 = 21
SEC_COLUMN_FIBRES_V6 = 22
SEC_COLUMN_HINGE_V9 = 23
SEC_COLUMN_HINGE_V10 = 24
SEC_COLUMN_FIBRES_V7 = 25
SEC_COLUMN_HINGE_V11 = 26
SEC_COLUMN_FIBRES_V8 = 27
SEC_COLUMN_HINGE_V12 = 28

# Load patterns and their time series
PATTERN_GRAVITY = 1
PATTERN_LATERAL = 2


# ---- The model ---------------------------------------------------------------------------------------------------


def define_joints() -> None:
    """Beam-column joints on the centreline grid, and the supports."""
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.node(JOINT_F0_C1_STREET_NORTH, 0.0, 0.0)
    ops.node(JOINT_F0_C2_STREET_NORTH, 5000.0, 0.0)
    ops.node(JOINT_F0_C1_INNER, 7700.0, 0.0)
    ops.node(JOINT_F0_C2_INNER, 11700.0, 0.0)
    ops.node(JOINT_F1_C1_STREET_NORTH, 0.0, 3400.0)
    ops.node(JOINT_F1_C2_STREET_NORTH, 5000.0, 3400.0)
    ops.node(JOINT_F1_C1_INNER, 7700.0, 3400.0)
    ops.node(JOINT_F1_C2_INNER, 11700.0, 3400.0)
    ops.node(JOINT_F2_C1_STREET_NORTH, 0.0, 6400.0)
    ops.node(JOINT_F2_C2_STREET_NORTH, 5000.0, 6400.0)
    ops.node(JOINT_F2_C1_INNER, 7700.0, 6400.0)
    ops.node(JOINT_F2_C2_INNER, 11700.0, 6400.0)
    ops.fix(JOINT_F0_C1_STREET_NORTH, 1, 1, 1)
    ops.fix(JOINT_F0_C2_STREET_NORTH, 1, 1, 1)
    ops.fix(JOINT_F0_C1_INNER, 1, 1, 1)
    ops.fix(JOINT_F0_C2_INNER, 1, 1, 1)


def define_hinge_sections() -> None:
    """Hinge sections. Their materials relate stress (MPa) to deformation (mm): strain times a hinge length.
    A Hysteretic law lists three (stress, deformation) pairs in tension, three in compression, and pinching.
    """
    # Hinge of 'column', as in column 1 of storey 1 in frame Street, north
    ops.uniaxialMaterial("Elastic", MAT_COLUMN_SHEAR, 295067.8693)
    ops.uniaxialMaterial(  # peak, then residual
        "Concrete01", MAT_COLUMN_COVER, -30.0, -0.7498005319, -6.0, -2.855611186,
    )
    ops.uniaxialMaterial(
        "Hysteretic", MAT_COLUMN_CORE, 3e-11, 3.74900266e-13, 3.3e-11, 1000.0, 3.6e-11, 2000.0, -30.0, -0.374900266,
        -30.66214127, -1.100768974, -6.13236693, -1.802705859, 0.9322916667, 0.03385416667, 0.0, 0.0,
    )
    ops.uniaxialMaterial(
        "Hysteretic", MAT_COLUMN_BARS, 420.0, 0.6755729839, 454.790597, 3.892555712, 84.0, 10.32652117, -420.0,
        -0.6755729839, -427.5912137, -1.377509869, -84.0, -2.781383638, 0.5, 0.6, 0.0, 0.0,
    )
    ops.section("Fiber", SEC_COLUMN_FIBRES, "-noCentroid")
    ops.patch("rect", MAT_COLUMN_CORE, 12, 1, -170.0, -340.0, 170.0, 340.0)  # confined core
    ops.patch("rect", MAT_COLUMN_COVER, 8, 1, -170.0, -60.0, 170.0, 60.0)  # cover of both sides
    ops.patch("rect", MAT_COLUMN_COVER, 2, 1, -200.0, -400.0, -170.0, 400.0)
    ops.patch("rect", MAT_COLUMN_COVER, 2, 1, 170.0, -400.0, 200.0, 400.0)
    ops.fiber(152.0, 0.0, 1884.955592, MAT_COLUMN_BARS)  # a layer of bars
    ops.fiber(-152.0, 0.0, 1884.955592, MAT_COLUMN_BARS)  # a layer of bars
    ops.section("Aggregator", SEC_COLUMN_HINGE, MAT_COLUMN_SHEAR, "Vy", "-section", SEC_COLUMN_FIBRES)

    # Hinge of 'column', as in column 1 of storey 1 in frame Street, north
    ops.uniaxialMaterial("Elastic", MAT_COLUMN_SHEAR_V2, 268113942.6)  # stiff: this hinge does not deform in shear
    ops.uniaxialMaterial(  # peak, then residual
        "Concrete01", MAT_COLUMN_COVER_V2, -30.0, -0.5945703167, -6.0, -7.630711212,
    )
    ops.uniaxialMaterial(
        "Hysteretic", MAT_COLUMN_CORE_V2, 3e-11, 2.972851583e-13, 3.3e-11, 1000.0, 3.6e-11, 2000.0, -30.0,
        -0.2972851583, -30.66214127, -1.296507201, -6.13236693, -2.700380971, 0.9322916667, 0.03385416667, 0.0, 0.0,
    )
    ops.uniaxialMaterial(
        "Hysteretic", MAT_COLUMN_BARS_V2, 420.0, 0.53571, 525.0, 77.8515564, 526.05, 1077.851556, -420.0, -0.53571,
        -525.0, -77.8515564, -526.05, -1077.851556, 0.5, 0.6, 0.0, 0.0,
    )
    ops.section("Fiber", SEC_COLUMN_FIBRES_V2, "-noCentroid")
    ops.patch("rect", MAT_COLUMN_CORE_V2, 12, 1, -170.0, -340.0, 170.0, 340.0)  # confined core
    ops.patch("rect", MAT_COLUMN_COVER_V2, 8, 1, -170.0, -60.0, 170.0, 60.0)  # cover of both sides
    ops.patch("rect", MAT_COLUMN_COVER_V2, 2, 1, -200.0, -400.0, -170.0, 400.0)
    ops.patch("rect", MAT_COLUMN_COVER_V2, 2, 1, 170.0, -400.0, 200.0, 400.0)
    ops.fiber(152.0, 0.0, 1884.955592, MAT_COLUMN_BARS_V2)  # a layer of bars
    ops.fiber(-152.0, 0.0, 1884.955592, MAT_COLUMN_BARS_V2)  # a layer of bars
    ops.section("Aggregator", SEC_COLUMN_HINGE_V2, MAT_COLUMN_SHEAR_V2, "Vy", "-section", SEC_COLUMN_FIBRES_V2)

    # Hinge of 'column', as in column 1 of storey 1 in frame Street, north
    ops.uniaxialMaterial("Elastic", MAT_COLUMN_SHEAR_V3, 268113942.6)  # stiff: this hinge does not deform in shear
    ops.section("Aggregator", SEC_COLUMN_HINGE_V3, MAT_COLUMN_SHEAR_V3, "Vy", "-section", SEC_COLUMN_FIBRES)

    # Hinge of 'column', as in column 1 of storey 1 in frame inner
    ops.uniaxialMaterial("Elastic", MAT_COLUMN_SHEAR_V4, 442601.8039)
    ops.uniaxialMaterial(  # peak, then residual
        "Concrete01", MAT_COLUMN_COVER_V3, -30.0, -0.7539893617, -6.0, -2.838899147,
    )
    ops.uniaxialMaterial(
        "Hysteretic", MAT_COLUMN_CORE_V3, 3e-11, 3.769946809e-13, 3.3e-11, 1000.0, 3.6e-11, 2000.0, -30.0,
        -0.3769946809, -30.66214127, -1.101474326, -6.13236693, -1.796444254, 0.9375, 0.03125, 0.0, 0.0,
    )
    ops.uniaxialMaterial(
        "Hysteretic", MAT_COLUMN_BARS_V3, 420.0, 0.6793471346, 455.5378432, 3.965425494, 84.0, 10.53758221, -420.0,
        -0.6793471346, -427.5158684, -1.374317063, -84.0, -2.76425692, 0.5, 0.6, 0.0, 0.0,
    )
    ops.section("Fiber", SEC_COLUMN_FIBRES_V3, "-noCentroid")
    ops.patch("rect", MAT_COLUMN_CORE_V3, 12, 1, -170.0, -510.0, 170.0, 510.0)  # confined core
    ops.patch("rect", MAT_COLUMN_COVER_V3, 8, 1, -170.0, -90.0, 170.0, 90.0)  # cover of both sides
    ops.patch("rect", MAT_COLUMN_COVER_V3, 2, 1, -200.0, -600.0, -170.0, 600.0)
    ops.patch("rect", MAT_COLUMN_COVER_V3, 2, 1, 170.0, -600.0, 200.0, 600.0)
    ops.fiber(152.0, 0.0, 2827.433388, MAT_COLUMN_BARS_V3)  # a layer of bars
    ops.fiber(-152.0, 0.0, 2827.433388, MAT_COLUMN_BARS_V3)  # a layer of bars
    ops.section("Aggregator", SEC_COLUMN_HINGE_V4, MAT_COLUMN_SHEAR_V4, "Vy", "-section", SEC_COLUMN_FIBRES_V3)

    # Hinge of 'column', as in column 1 of storey 1 in frame inner
    ops.uniaxialMaterial("Elastic", MAT_COLUMN_SHEAR_V5, 402170914.0)  # stiff: this hinge does not deform in shear
    ops.uniaxialMaterial(  # peak, then residual
        "Concrete01", MAT_COLUMN_COVER_V4, -30.0, -0.5945703167, -6.0, -7.630711212,
    )
    ops.uniaxialMaterial(
        "Hysteretic", MAT_COLUMN_CORE_V4, 3e-11, 2.972851583e-13, 3.3e-11, 1000.0, 3.6e-11, 2000.0, -30.0,
        -0.2972851583, -30.66214127, -1.289540245, -6.13236693, -2.679480102, 0.9375, 0.03125, 0.0, 0.0,
    )
    ops.uniaxialMaterial(
        "Hysteretic", MAT_COLUMN_BARS_V4, 420.0, 0.53571, 525.0, 77.8515564, 526.05, 1077.851556, -420.0, -0.53571,
        -525.0, -77.8515564, -526.05, -1077.851556, 0.5, 0.6, 0.0, 0.0,
    )
    ops.section("Fiber", SEC_COLUMN_FIBRES_V4, "-noCentroid")
    ops.patch("rect", MAT_COLUMN_CORE_V4, 12, 1, -170.0, -510.0, 170.0, 510.0)  # confined core
    ops.patch("rect", MAT_COLUMN_COVER_V4, 8, 1, -170.0, -90.0, 170.0, 90.0)  # cover of both sides
    ops.patch("rect", MAT_COLUMN_COVER_V4, 2, 1, -200.0, -600.0, -170.0, 600.0)
    ops.patch("rect", MAT_COLUMN_COVER_V4, 2, 1, 170.0, -600.0, 200.0, 600.0)
    ops.fiber(152.0, 0.0, 2827.433388, MAT_COLUMN_BARS_V4)  # a layer of bars
    ops.fiber(-152.0, 0.0, 2827.433388, MAT_COLUMN_BARS_V4)  # a layer of bars
    ops.section("Aggregator", SEC_COLUMN_HINGE_V5, MAT_COLUMN_SHEAR_V5, "Vy", "-section", SEC_COLUMN_FIBRES_V4)

    # Hinge of 'column', as in column 1 of storey 1 in frame inner
    ops.uniaxialMaterial("Elastic", MAT_COLUMN_SHEAR_V6, 402170914.0)  # stiff: this hinge does not deform in shear
    ops.section("Aggregator", SEC_COLUMN_HINGE_V6, MAT_COLUMN_SHEAR_V6, "Vy", "-section", SEC_COLUMN_FIBRES_V3)

    # Hinge of 'beam', as in beam 1 of storey 1 in frame Street, north
    ops.uniaxialMaterial("Elastic", MAT_BEAM_SHEAR, 377281.3105)
    ops.uniaxialMaterial(  # peak, then residual
        "Concrete01", MAT_BEAM_COVER, -30.0, -0.8042553191, -6.0, -4.575370371,
    )
    ops.uniaxialMaterial(
        "Hysteretic", MAT_BEAM_CORE, 3e-11, 4.021276596e-13, 3.3e-11, 1000.0, 3.6e-11, 2000.0, -30.0, -0.4021276596,
        -31.30749237, -1.432774494, -6.26143586, -2.689812845, 1.0, 0.0, 0.0, 0.0,
    )
    ops.uniaxialMaterial(
        "Hysteretic", MAT_BEAM_BARS, 420.0, 0.7246369436, 480.3748247, 7.345038923, 84.0, 20.58584288, -420.0,
        -0.7246369436, -431.4635743, -1.981675294, -84.0, -4.495751995, 0.5, 0.6, 0.0, 0.0,
    )
    ops.section("Fiber", SEC_BEAM_FIBRES, "-noCentroid")
    ops.patch("rect", MAT_BEAM_CORE, 12, 1, -220.0, -240.0, 220.0, 240.0)  # confined core
    ops.patch("rect", MAT_BEAM_COVER, 8, 1, -220.0, -60.0, 220.0, 60.0)  # cover of both sides
    ops.patch("rect", MAT_BEAM_COVER, 2, 1, -250.0, -300.0, -220.0, 300.0)
    ops.patch("rect", MAT_BEAM_COVER, 2, 1, 220.0, -300.0, 250.0, 300.0)
    ops.fiber(200.0, 0.0, 2513.274123, MAT_BEAM_BARS)  # a layer of bars
    ops.fiber(-200.0, 0.0, 1884.955592, MAT_BEAM_BARS)  # a layer of bars
    ops.section("Aggregator", SEC_BEAM_HINGE, MAT_BEAM_SHEAR, "Vy", "-section", SEC_BEAM_FIBRES)

    # Hinge of 'beam', as in beam 1 of storey 1 in frame Street, north
    ops.uniaxialMaterial("Elastic", MAT_BEAM_SHEAR_V2, 211957626.0)  # stiff: this hinge does not deform in shear
    ops.uniaxialMaterial(  # peak, then residual
        "Concrete01", MAT_BEAM_COVER_V2, -30.0, -0.8492263449, -6.0, -9.198417987,
    )
    ops.uniaxialMaterial(
        "Hysteretic", MAT_BEAM_CORE_V2, 3e-11, 4.246131725e-13, 3.3e-11, 1000.0, 3.6e-11, 2000.0, -30.0,
        -0.4246131725, -31.30749237, -2.106264695, -6.26143586, -4.620341397, 1.0, 0.0, 0.0, 0.0,
    )
    ops.uniaxialMaterial(
        "Hysteretic", MAT_BEAM_BARS_V2, 420.0, 0.765156, 525.0, 119.590004, 526.05, 1119.590004, -420.0, -0.765156,
        -525.0, -119.590004, -526.05, -1119.590004, 0.5, 0.6, 0.0, 0.0,
    )
    ops.section("Fiber", SEC_BEAM_FIBRES_V2, "-noCentroid")
    ops.patch("rect", MAT_BEAM_CORE_V2, 12, 1, -220.0, -240.0, 220.0, 240.0)  # confined core
    ops.patch("rect", MAT_BEAM_COVER_V2, 8, 1, -220.0, -60.0, 220.0, 60.0)  # cover of both sides
    ops.patch("rect", MAT_BEAM_COVER_V2, 2, 1, -250.0, -300.0, -220.0, 300.0)
    ops.patch("rect", MAT_BEAM_COVER_V2, 2, 1, 220.0, -300.0, 250.0, 300.0)
    ops.fiber(200.0, 0.0, 2513.274123, MAT_BEAM_BARS_V2)  # a layer of bars
    ops.fiber(-200.0, 0.0, 1884.955592, MAT_BEAM_BARS_V2)  # a layer of bars
    ops.section("Aggregator", SEC_BEAM_HINGE_V2, MAT_BEAM_SHEAR_V2, "Vy", "-section", SEC_BEAM_FIBRES_V2)

    # Hinge of 'beam', as in beam 1 of storey 1 in frame inner
    ops.uniaxialMaterial("Elastic", MAT_BEAM_SHEAR_V3, 728123.7329)
    ops.uniaxialMaterial(  # peak, then residual
        "Concrete01", MAT_BEAM_COVER_V3, -30.0, -0.8042553191, -6.0, -4.526075021,
    )
    ops.uniaxialMaterial(
        "Hysteretic", MAT_BEAM_CORE_V3, 3e-11, 4.021276596e-13, 3.3e-11, 1000.0, 3.6e-11, 2000.0, -30.0,
        -0.4021276596, -31.30749237, -1.432774494, -6.26143586, -2.689812845, 1.0, 0.0, 0.0, 0.0,
    )
    ops.uniaxialMaterial(
        "Hysteretic", MAT_BEAM_BARS_V3, 420.0, 0.7246369436, 487.8202341, 7.345038923, 84.0, 20.58584288, -420.0,
        -0.7246369436, -432.8772596, -1.981675294, -84.0, -4.495751995, 0.5, 0.6, 0.0, 0.0,
    )
    ops.section("Fiber", SEC_BEAM_FIBRES_V3, "-noCentroid")
    ops.patch("rect", MAT_BEAM_CORE_V3, 12, 1, -220.0, -360.0, 220.0, 360.0)  # confined core
    ops.patch("rect", MAT_BEAM_COVER_V3, 8, 1, -220.0, -90.0, 220.0, 90.0)  # cover of both sides
    ops.patch("rect", MAT_BEAM_COVER_V3, 2, 1, -250.0, -450.0, -220.0, 450.0)
    ops.patch("rect", MAT_BEAM_COVER_V3, 2, 1, 220.0, -450.0, 250.0, 450.0)
    ops.fiber(200.0, 0.0, 3769.911184, MAT_BEAM_BARS_V3)  # a layer of bars
    ops.fiber(-200.0, 0.0, 2827.433388, MAT_BEAM_BARS_V3)  # a layer of bars
    ops.section("Aggregator", SEC_BEAM_HINGE_V3, MAT_BEAM_SHEAR_V3, "Vy", "-section", SEC_BEAM_FIBRES_V3)

    # Hinge of 'beam', as in beam 1 of storey 1 in frame inner
    ops.uniaxialMaterial("Elastic", MAT_BEAM_SHEAR_V4, 357144286.9)  # stiff: this hinge does not deform in shear
    ops.uniaxialMaterial(  # peak, then residual
        "Concrete01", MAT_BEAM_COVER_V4, -30.0, -0.677660994, -6.0, -8.121300397,
    )
    ops.uniaxialMaterial(
        "Hysteretic", MAT_BEAM_CORE_V4, 3e-11, 3.38830497e-13, 3.3e-11, 1000.0, 3.6e-11, 2000.0, -30.0,
        -0.338830497, -31.30749237, -1.934699345, -6.26143586, -4.448776046, 1.0, 0.0, 0.0, 0.0,
    )
    ops.uniaxialMaterial(
        "Hysteretic", MAT_BEAM_BARS_V4, 420.0, 0.610575, 525.0, 90.363423, 526.05, 1090.363423, -420.0, -0.610575,
        -525.0, -90.363423, -526.05, -1090.363423, 0.5, 0.6, 0.0, 0.0,
    )
    ops.section("Fiber", SEC_BEAM_FIBRES_V4, "-noCentroid")
    ops.patch("rect", MAT_BEAM_CORE_V4, 12, 1, -220.0, -360.0, 220.0, 360.0)  # confined core
    ops.patch("rect", MAT_BEAM_COVER_V4, 8, 1, -220.0, -90.0, 220.0, 90.0)  # cover of both sides
    ops.patch("rect", MAT_BEAM_COVER_V4, 2, 1, -250.0, -450.0, -220.0, 450.0)
    ops.patch("rect", MAT_BEAM_COVER_V4, 2, 1, 220.0, -450.0, 250.0, 450.0)
    ops.fiber(200.0, 0.0, 3769.911184, MAT_BEAM_BARS_V4)  # a layer of bars
    ops.fiber(-200.0, 0.0, 2827.433388, MAT_BEAM_BARS_V4)  # a layer of bars
    ops.section("Aggregator", SEC_BEAM_HINGE_V4, MAT_BEAM_SHEAR_V4, "Vy", "-section", SEC_BEAM_FIBRES_V4)

    # Hinge of 'column', as in column 1 of storey 2 in frame Street, north
    ops.uniaxialMaterial("Elastic", MAT_COLUMN_SHEAR_V7, 374610.8832)
    ops.uniaxialMaterial(  # peak, then residual
        "Concrete01", MAT_COLUMN_COVER_V5, -30.0, -0.7770279255, -6.0, -2.888761977,
    )
    ops.uniaxialMaterial(
        "Hysteretic", MAT_COLUMN_CORE_V5, 3e-11, 3.885139628e-13, 3.3e-11, 1000.0, 3.6e-11, 2000.0, -30.0,
        -0.3885139628, -30.66214127, -1.128983601, -6.13236693, -1.832894951, 0.9661458333, 0.01692708333, 0.0, 0.0,
    )
    ops.uniaxialMaterial(
        "Hysteretic", MAT_COLUMN_BARS_V5, 420.0, 0.7001049637, 462.9676088, 4.336980275, 84.0, 11.6107309, -420.0,
        -0.7001049637, -428.3163114, -1.404016314, -84.0, -2.811839015, 0.5, 0.6, 0.0, 0.0,
    )
    ops.section("Fiber", SEC_COLUMN_FIBRES_V5, "-noCentroid")
    ops.patch("rect", MAT_COLUMN_CORE_V5, 12, 1, -170.0, -340.0, 170.0, 340.0)  # confined core
    ops.patch("rect", MAT_COLUMN_COVER_V5, 8, 1, -170.0, -60.0, 170.0, 60.0)  # cover of both sides
    ops.patch("rect", MAT_COLUMN_COVER_V5, 2, 1, -200.0, -400.0, -170.0, 400.0)
    ops.patch("rect", MAT_COLUMN_COVER_V5, 2, 1, 170.0, -400.0, 200.0, 400.0)
    ops.fiber(152.0, 0.0, 1884.955592, MAT_COLUMN_BARS_V5)  # a layer of bars
    ops.fiber(-152.0, 0.0, 1884.955592, MAT_COLUMN_BARS_V5)  # a layer of bars
    ops.section("Aggregator", SEC_COLUMN_HINGE_V7, MAT_COLUMN_SHEAR_V7, "Vy", "-section", SEC_COLUMN_FIBRES_V5)

    # Hinge of 'column', as in column 1 of storey 2 in frame Street, north
    ops.uniaxialMaterial("Elastic", MAT_COLUMN_SHEAR_V8, 292899763.4)  # stiff: this hinge does not deform in shear
    ops.uniaxialMaterial(  # peak, then residual
        "Concrete01", MAT_COLUMN_COVER_V6, -30.0, -0.4683222095, -6.0, -6.91585415,
    )
    ops.uniaxialMaterial(
        "Hysteretic", MAT_COLUMN_CORE_V6, 3e-11, 2.341611047e-13, 3.3e-11, 1000.0, 3.6e-11, 2000.0, -30.0,
        -0.2341611047, -30.66214127, -1.17223356, -6.13236693, -2.580056261, 0.9661458333, 0.01692708333, 0.0, 0.0,
    )
    ops.uniaxialMaterial(
        "Hysteretic", MAT_COLUMN_BARS_V6, 420.0, 0.42196, 525.0, 58.8410064, 526.05, 1058.841006, -420.0, -0.42196,
        -525.0, -58.8410064, -526.05, -1058.841006, 0.5, 0.6, 0.0, 0.0,
    )
    ops.section("Fiber", SEC_COLUMN_FIBRES_V6, "-noCentroid")
    ops.patch("rect", MAT_COLUMN_CORE_V6, 12, 1, -170.0, -340.0, 170.0, 340.0)  # confined core
    ops.patch("rect", MAT_COLUMN_COVER_V6, 8, 1, -170.0, -60.0, 170.0, 60.0)  # cover of both sides
    ops.patch("rect", MAT_COLUMN_COVER_V6, 2, 1, -200.0, -400.0, -170.0, 400.0)
    ops.patch("rect", MAT_COLUMN_COVER_V6, 2, 1, 170.0, -400.0, 200.0, 400.0)
    ops.fiber(152.0, 0.0, 1884.955592, MAT_COLUMN_BARS_V6)  # a layer of bars
    ops.fiber(-152.0, 0.0, 1884.955592, MAT_COLUMN_BARS_V6)  # a layer of bars
    ops.section("Aggregator", SEC_COLUMN_HINGE_V8, MAT_COLUMN_SHEAR_V8, "Vy", "-section", SEC_COLUMN_FIBRES_V6)

    # Hinge of 'column', as in column 1 of storey 2 in frame Street, north
    ops.uniaxialMaterial("Elastic", MAT_COLUMN_SHEAR_V9, 292899763.4)  # stiff: this hinge does not deform in shear
    ops.section("Aggregator", SEC_COLUMN_HINGE_V9, MAT_COLUMN_SHEAR_V9, "Vy", "-section", SEC_COLUMN_FIBRES_V5)

    # Hinge of 'column', as in column 1 of storey 2 in frame inner
    ops.uniaxialMaterial("Elastic", MAT_COLUMN_SHEAR_V10, 561916.3248)
    ops.uniaxialMaterial(  # peak, then residual
        "Concrete01", MAT_COLUMN_COVER_V7, -30.0, -0.7791223404, -6.0, -2.907529779,
    )
    ops.uniaxialMaterial(
        "Hysteretic", MAT_COLUMN_CORE_V7, 3e-11, 3.895611702e-13, 3.3e-11, 1000.0, 3.6e-11, 2000.0, -30.0,
        -0.3895611702, -30.66214127, -1.133856914, -6.13236693, -1.84332606, 0.96875, 0.015625, 0.0, 0.0,
    )
    ops.uniaxialMaterial(
        "Hysteretic", MAT_COLUMN_BARS_V7, 420.0, 0.7019920391, 463.3068634, 4.367582628, 84.0, 11.69876381, -420.0,
        -0.7019920391, -428.3819736, -1.411461185, -84.0, -2.830399478, 0.5, 0.6, 0.0, 0.0,
    )
    ops.section("Fiber", SEC_COLUMN_FIBRES_V7, "-noCentroid")
    ops.patch("rect", MAT_COLUMN_CORE_V7, 12, 1, -170.0, -510.0, 170.0, 510.0)  # confined core
    ops.patch("rect", MAT_COLUMN_COVER_V7, 8, 1, -170.0, -90.0, 170.0, 90.0)  # cover of both sides
    ops.patch("rect", MAT_COLUMN_COVER_V7, 2, 1, -200.0, -600.0, -170.0, 600.0)
    ops.patch("rect", MAT_COLUMN_COVER_V7, 2, 1, 170.0, -600.0, 200.0, 600.0)
    ops.fiber(152.0, 0.0, 2827.433388, MAT_COLUMN_BARS_V7)  # a layer of bars
    ops.fiber(-152.0, 0.0, 2827.433388, MAT_COLUMN_BARS_V7)  # a layer of bars
    ops.section("Aggregator", SEC_COLUMN_HINGE_V10, MAT_COLUMN_SHEAR_V10, "Vy", "-section", SEC_COLUMN_FIBRES_V7)

    # Hinge of 'column', as in column 1 of storey 2 in frame inner
    ops.uniaxialMaterial("Elastic", MAT_COLUMN_SHEAR_V11, 439349645.1)  # stiff: this hinge does not deform in shear
    ops.uniaxialMaterial(  # peak, then residual
        "Concrete01", MAT_COLUMN_COVER_V8, -30.0, -0.4683222095, -6.0, -6.91585415,
    )
    ops.uniaxialMaterial(
        "Hysteretic", MAT_COLUMN_CORE_V8, 3e-11, 2.341611047e-13, 3.3e-11, 1000.0, 3.6e-11, 2000.0, -30.0,
        -0.2341611047, -30.66214127, -1.177791356, -6.13236693, -2.596729648, 0.96875, 0.015625, 0.0, 0.0,
    )
    ops.uniaxialMaterial(
        "Hysteretic", MAT_COLUMN_BARS_V8, 420.0, 0.42196, 525.0, 58.8410064, 526.05, 1058.841006, -420.0, -0.42196,
        -525.0, -58.8410064, -526.05, -1058.841006, 0.5, 0.6, 0.0, 0.0,
    )
    ops.section("Fiber", SEC_COLUMN_FIBRES_V8, "-noCentroid")
    ops.patch("rect", MAT_COLUMN_CORE_V8, 12, 1, -170.0, -510.0, 170.0, 510.0)  # confined core
    ops.patch("rect", MAT_COLUMN_COVER_V8, 8, 1, -170.0, -90.0, 170.0, 90.0)  # cover of both sides
    ops.patch("rect", MAT_COLUMN_COVER_V8, 2, 1, -200.0, -600.0, -170.0, 600.0)
    ops.patch("rect", MAT_COLUMN_COVER_V8, 2, 1, 170.0, -600.0, 200.0, 600.0)
    ops.fiber(152.0, 0.0, 2827.433388, MAT_COLUMN_BARS_V8)  # a layer of bars
    ops.fiber(-152.0, 0.0, 2827.433388, MAT_COLUMN_BARS_V8)  # a layer of bars
    ops.section("Aggregator", SEC_COLUMN_HINGE_V11, MAT_COLUMN_SHEAR_V11, "Vy", "-section", SEC_COLUMN_FIBRES_V8)

    # Hinge of 'column', as in column 1 of storey 2 in frame inner
    ops.uniaxialMaterial("Elastic", MAT_COLUMN_SHEAR_V12, 439349645.1)  # stiff: this hinge does not deform in shear
    ops.section("Aggregator", SEC_COLUMN_HINGE_V12, MAT_COLUMN_SHEAR_V12, "Vy", "-section", SEC_COLUMN_FIBRES_V7)


def define_members() -> None:
    """Elastic segments between zero-length hinges. ModElasticBeam2d takes A, E, I and three stiffness
    coefficients (4, 4, 2 in a plain beam), raised to cancel the elastic flexibility of the hinges.
    """
    # Frame Street, north stands for 2: its stiffnesses, strengths and loads are multiplied.

    # Frame inner stands for 3: its stiffnesses, strengths and loads are multiplied.
    ops.geomTransf("PDelta", TRANSF_COLUMN)
    ops.geomTransf("Linear", TRANSF_BEAM)

    # Column 1 of storey 1 in frame street, north: 'column'
    ops.node(13, 0.0, 44.4)
    ops.node(14, 0.0, 44.4)
    ops.node(15, 0.0, 1575.0)
    ops.node(16, 0.0, 1575.0)
    ops.node(17, 0.0, 3105.6)
    ops.node(18, 0.0, 3105.6)
    ops.element(  # within the joint
        "elasticBeamColumn", 1, JOINT_F0_C1_STREET_NORTH, 13, 160000.0, 51485.92041, 2133333333.0, TRANSF_COLUMN,
    )
    ops.element("zeroLengthSection", 2, 13, 14, SEC_COLUMN_HINGE, "-orient", 0, 1, 0, -1, 0, 0)
    ops.element("ModElasticBeam2d", 3, 14, 15, 174545.4545, 51485.92041, 1098333333.0, 4.5, 6.0, 3.0, TRANSF_COLUMN)
    ops.element("zeroLengthSection", 4, 15, 16, SEC_COLUMN_HINGE_V2, "-orient", 0, 1, 0, -1, 0, 0)
    ops.element("ModElasticBeam2d", 5, 16, 17, 174545.4545, 51485.92041, 1098333333.0, 6.0, 4.5, 3.0, TRANSF_COLUMN)
    ops.element("zeroLengthSection", 6, 17, 18, SEC_COLUMN_HINGE_V3, "-orient", 0, 1, 0, -1, 0, 0)
    ops.element(  # within the joint
        "elasticBeamColumn", 7, 18, JOINT_F1_C1_STREET_NORTH, 160000.0, 51485.92041, 2133333333.0, TRANSF_COLUMN,
    )

    # Column 2 of storey 1 in frame street, north: 'column'
    ops.node(19, 5000.0, 44.4)
    ops.node(20, 5000.0, 44.4)
    ops.node(21, 5000.0, 1575.0)
    ops.node(22, 5000.0, 1575.0)
    ops.node(23, 5000.0, 3105.6)
    ops.node(24, 5000.0, 3105.6)
    ops.element(  # within the joint
        "elasticBeamColumn", 8, JOINT_F0_C2_STREET_NORTH, 19, 160000.0, 51485.92041, 2133333333.0, TRANSF_COLUMN,
    )
    ops.element("zeroLengthSection", 9, 19, 20, SEC_COLUMN_HINGE, "-orient", 0, 1, 0, -1, 0, 0)
    ops.element(
        "ModElasticBeam2d", 10, 20, 21, 174545.4545, 51485.92041, 1098333333.0, 4.5, 6.0, 3.0, TRANSF_COLUMN,
    )
    ops.element("zeroLengthSection", 11, 21, 22, SEC_COLUMN_HINGE_V2, "-orient", 0, 1, 0, -1, 0, 0)
    ops.element(
        "ModElasticBeam2d", 12, 22, 23, 174545.4545, 51485.92041, 1098333333.0, 6.0, 4.5, 3.0, TRANSF_COLUMN,
    )
    ops.element("zeroLengthSection", 13, 23, 24, SEC_COLUMN_HINGE_V3, "-orient", 0, 1, 0, -1, 0, 0)
    ops.element(  # within the joint
        "elasticBeamColumn", 14, 24, JOINT_F1_C2_STREET_NORTH, 160000.0, 51485.92041, 2133333333.0, TRANSF_COLUMN,
    )

    # Column 1 of storey 1 in frame inner: 'column'
    ops.node(25, 7700.0, 44.4)
    ops.node(26, 7700.0, 44.4)
    ops.node(27, 7700.0, 1575.0)
    ops.node(28, 7700.0, 1575.0)
    ops.node(29, 7700.0, 3105.6)
    ops.node(30, 7700.0, 3105.6)
    ops.element(  # within the joint
        "elasticBeamColumn", 15, JOINT_F0_C1_INNER, 25, 160000.0, 77228.88061, 2133333333.0, TRANSF_COLUMN,
    )
    ops.element("zeroLengthSection", 16, 25, 26, SEC_COLUMN_HINGE_V4, "-orient", 0, 1, 0, -1, 0, 0)
    ops.element(
        "ModElasticBeam2d", 17, 26, 27, 174545.4545, 77228.88061, 1078666667.0, 4.5, 6.0, 3.0, TRANSF_COLUMN,
    )
    ops.element("zeroLengthSection", 18, 27, 28, SEC_COLUMN_HINGE_V5, "-orient", 0, 1, 0, -1, 0, 0)
    ops.element(
        "ModElasticBeam2d", 19, 28, 29, 174545.4545, 77228.88061, 1078666667.0, 6.0, 4.5, 3.0, TRANSF_COLUMN,
    )
    ops.element("zeroLengthSection", 20, 29, 30, SEC_COLUMN_HINGE_V6, "-orient", 0, 1, 0, -1, 0, 0)
    ops.element(  # within the joint
        "elasticBeamColumn", 21, 30, JOINT_F1_C1_INNER, 160000.0, 77228.88061, 2133333333.0, TRANSF_COLUMN,
    )

    # Column 2 of storey 1 in frame inner: 'column'
    ops.node(31, 11700.0, 44.4)
    ops.node(32, 11700.0, 44.4)
    ops.node(33, 11700.0, 1575.0)
    ops.node(34, 11700.0, 1575.0)
    ops.node(35, 11700.0, 3105.6)
    ops.node(36, 11700.0, 3105.6)
    ops.element(  # within the joint
        "elasticBeamColumn", 22, JOINT_F0_C2_INNER, 31, 160000.0, 77228.88061, 2133333333.0, TRANSF_COLUMN,
    )
    ops.element("zeroLengthSection", 23, 31, 32, SEC_COLUMN_HINGE_V4, "-orient", 0, 1, 0, -1, 0, 0)
    ops.element(
        "ModElasticBeam2d", 24, 32, 33, 174545.4545, 77228.88061, 1078666667.0, 4.5, 6.0, 3.0, TRANSF_COLUMN,
    )
    ops.element("zeroLengthSection", 25, 33, 34, SEC_COLUMN_HINGE_V5, "-orient", 0, 1, 0, -1, 0, 0)
    ops.element(
        "ModElasticBeam2d", 26, 34, 35, 174545.4545, 77228.88061, 1078666667.0, 6.0, 4.5, 3.0, TRANSF_COLUMN,
    )
    ops.element("zeroLengthSection", 27, 35, 36, SEC_COLUMN_HINGE_V6, "-orient", 0, 1, 0, -1, 0, 0)
    ops.element(  # within the joint
        "elasticBeamColumn", 28, 36, JOINT_F1_C2_INNER, 160000.0, 77228.88061, 2133333333.0, TRANSF_COLUMN,
    )

    # Beam 1 of storey 1 in frame street, north: 'beam'
    ops.node(37, 255.5, 3400.0)
    ops.node(38, 255.5, 3400.0)
    ops.node(39, 2500.0, 3400.0)
    ops.node(40, 2500.0, 3400.0)
    ops.node(41, 4744.5, 3400.0)
    ops.node(42, 4744.5, 3400.0)
    ops.element(  # within the joint
        "elasticBeamColumn", 29, JOINT_F1_C1_STREET_NORTH, 37, 150000.0, 51485.92041, 3125000000.0, TRANSF_BEAM,
    )
    ops.element("zeroLengthSection", 30, 37, 38, SEC_BEAM_HINGE, "-orient", 1, 0, 0, 0, 1, 0)
    ops.element(  # free to lengthen
        "ModElasticBeam2d", 31, 38, 39, 16.3250611, 51485.92041, 1234375000.0, 4.480755783, 5.92302313, 2.961511565,
        TRANSF_BEAM,
    )
    ops.element("zeroLengthSection", 32, 39, 40, SEC_BEAM_HINGE_V2, "-orient", 1, 0, 0, 0, 1, 0)
    ops.element(  # free to lengthen
        "ModElasticBeam2d", 33, 40, 41, 16.3250611, 51485.92041, 1234375000.0, 5.92302313, 4.480755783, 2.961511565,
        TRANSF_BEAM,
    )
    ops.element("zeroLengthSection", 34, 41, 42, SEC_BEAM_HINGE, "-orient", 1, 0, 0, 0, 1, 0)
    ops.element(  # within the joint
        "elasticBeamColumn", 35, 42, JOINT_F1_C2_STREET_NORTH, 150000.0, 51485.92041, 3125000000.0, TRANSF_BEAM,
    )

    # Beam 1 of storey 1 in frame inner: 'beam'
    ops.node(43, 7955.5, 3400.0)
    ops.node(44, 7955.5, 3400.0)
    ops.node(45, 9700.0, 3400.0)
    ops.node(46, 9700.0, 3400.0)
    ops.node(47, 11444.5, 3400.0)
    ops.node(48, 11444.5, 3400.0)
    ops.element(  # within the joint
        "elasticBeamColumn", 36, JOINT_F1_C1_INNER, 43, 150000.0, 77228.88061, 3125000000.0, TRANSF_BEAM,
    )
    ops.element("zeroLengthSection", 37, 43, 44, SEC_BEAM_HINGE_V3, "-orient", 1, 0, 0, 0, 1, 0)
    ops.element(  # free to lengthen
        "ModElasticBeam2d", 38, 44, 45, 16.36363636, 77228.88061, 1234375000.0, 4.5, 6.0, 3.0, TRANSF_BEAM,
    )
    ops.element("zeroLengthSection", 39, 45, 46, SEC_BEAM_HINGE_V4, "-orient", 1, 0, 0, 0, 1, 0)
    ops.element(  # free to lengthen
        "ModElasticBeam2d", 40, 46, 47, 16.36363636, 77228.88061, 1234375000.0, 6.0, 4.5, 3.0, TRANSF_BEAM,
    )
    ops.element("zeroLengthSection", 41, 47, 48, SEC_BEAM_HINGE_V3, "-orient", 1, 0, 0, 0, 1, 0)
    ops.element(  # within the joint
        "elasticBeamColumn", 42, 48, JOINT_F1_C2_INNER, 150000.0, 77228.88061, 3125000000.0, TRANSF_BEAM,
    )

    # Column 1 of storey 2 in frame street, north: 'column'
    ops.node(49, 0.0, 3694.4)
    ops.node(50, 0.0, 3694.4)
    ops.node(51, 0.0, 4900.0)
    ops.node(52, 0.0, 4900.0)
    ops.node(53, 0.0, 6105.6)
    ops.node(54, 0.0, 6105.6)
    ops.element(  # within the joint
        "elasticBeamColumn", 43, JOINT_F1_C1_STREET_NORTH, 49, 160000.0, 51485.92041, 2133333333.0, TRANSF_COLUMN,
    )
    ops.element("zeroLengthSection", 44, 49, 50, SEC_COLUMN_HINGE_V7, "-orient", 0, 1, 0, -1, 0, 0)
    ops.element("ModElasticBeam2d", 45, 50, 51, 174545.4545, 51485.92041, 970500000.0, 4.5, 6.0, 3.0, TRANSF_COLUMN)
    ops.element("zeroLengthSection", 46, 51, 52, SEC_COLUMN_HINGE_V8, "-orient", 0, 1, 0, -1, 0, 0)
    ops.element("ModElasticBeam2d", 47, 52, 53, 174545.4545, 51485.92041, 970500000.0, 6.0, 4.5, 3.0, TRANSF_COLUMN)
    ops.element("zeroLengthSection", 48, 53, 54, SEC_COLUMN_HINGE_V9, "-orient", 0, 1, 0, -1, 0, 0)
    ops.element(  # within the joint
        "elasticBeamColumn", 49, 54, JOINT_F2_C1_STREET_NORTH, 160000.0, 51485.92041, 2133333333.0, TRANSF_COLUMN,
    )

    # Column 2 of storey 2 in frame street, north: 'column'
    ops.node(55, 5000.0, 3694.4)
    ops.node(56, 5000.0, 3694.4)
    ops.node(57, 5000.0, 4900.0)
    ops.node(58, 5000.0, 4900.0)
    ops.node(59, 5000.0, 6105.6)
    ops.node(60, 5000.0, 6105.6)
    ops.element(  # within the joint
        "elasticBeamColumn", 50, JOINT_F1_C2_STREET_NORTH, 55, 160000.0, 51485.92041, 2133333333.0, TRANSF_COLUMN,
    )
    ops.element("zeroLengthSection", 51, 55, 56, SEC_COLUMN_HINGE_V7, "-orient", 0, 1, 0, -1, 0, 0)
    ops.element("ModElasticBeam2d", 52, 56, 57, 174545.4545, 51485.92041, 970500000.0, 4.5, 6.0, 3.0, TRANSF_COLUMN)
    ops.element("zeroLengthSection", 53, 57, 58, SEC_COLUMN_HINGE_V8, "-orient", 0, 1, 0, -1, 0, 0)
    ops.element("ModElasticBeam2d", 54, 58, 59, 174545.4545, 51485.92041, 970500000.0, 6.0, 4.5, 3.0, TRANSF_COLUMN)
    ops.element("zeroLengthSection", 55, 59, 60, SEC_COLUMN_HINGE_V9, "-orient", 0, 1, 0, -1, 0, 0)
    ops.element(  # within the joint
        "elasticBeamColumn", 56, 60, JOINT_F2_C2_STREET_NORTH, 160000.0, 51485.92041, 2133333333.0, TRANSF_COLUMN,
    )

    # Column 1 of storey 2 in frame inner: 'column'
    ops.node(61, 7700.0, 3694.4)
    ops.node(62, 7700.0, 3694.4)
    ops.node(63, 7700.0, 4900.0)
    ops.node(64, 7700.0, 4900.0)
    ops.node(65, 7700.0, 6105.6)
    ops.node(66, 7700.0, 6105.6)
    ops.element(  # within the joint
        "elasticBeamColumn", 57, JOINT_F1_C1_INNER, 61, 160000.0, 77228.88061, 2133333333.0, TRANSF_COLUMN,
    )
    ops.element("zeroLengthSection", 58, 61, 62, SEC_COLUMN_HINGE_V10, "-orient", 0, 1, 0, -1, 0, 0)
    ops.element("ModElasticBeam2d", 59, 62, 63, 174545.4545, 77228.88061, 960666666.7, 4.5, 6.0, 3.0, TRANSF_COLUMN)
    ops.element("zeroLengthSection", 60, 63, 64, SEC_COLUMN_HINGE_V11, "-orient", 0, 1, 0, -1, 0, 0)
    ops.element("ModElasticBeam2d", 61, 64, 65, 174545.4545, 77228.88061, 960666666.7, 6.0, 4.5, 3.0, TRANSF_COLUMN)
    ops.element("zeroLengthSection", 62, 65, 66, SEC_COLUMN_HINGE_V12, "-orient", 0, 1, 0, -1, 0, 0)
    ops.element(  # within the joint
        "elasticBeamColumn", 63, 66, JOINT_F2_C1_INNER, 160000.0, 77228.88061, 2133333333.0, TRANSF_COLUMN,
    )

    # Column 2 of storey 2 in frame inner: 'column'
    ops.node(67, 11700.0, 3694.4)
    ops.node(68, 11700.0, 3694.4)
    ops.node(69, 11700.0, 4900.0)
    ops.node(70, 11700.0, 4900.0)
    ops.node(71, 11700.0, 6105.6)
    ops.node(72, 11700.0, 6105.6)
    ops.element(  # within the joint
        "elasticBeamColumn", 64, JOINT_F1_C2_INNER, 67, 160000.0, 77228.88061, 2133333333.0, TRANSF_COLUMN,
    )
    ops.element("zeroLengthSection", 65, 67, 68, SEC_COLUMN_HINGE_V10, "-orient", 0, 1, 0, -1, 0, 0)
    ops.element("ModElasticBeam2d", 66, 68, 69, 174545.4545, 77228.88061, 960666666.7, 4.5, 6.0, 3.0, TRANSF_COLUMN)
    ops.element("zeroLengthSection", 67, 69, 70, SEC_COLUMN_HINGE_V11, "-orient", 0, 1, 0, -1, 0, 0)
    ops.element("ModElasticBeam2d", 68, 70, 71, 174545.4545, 77228.88061, 960666666.7, 6.0, 4.5, 3.0, TRANSF_COLUMN)
    ops.element("zeroLengthSection", 69, 71, 72, SEC_COLUMN_HINGE_V12, "-orient", 0, 1, 0, -1, 0, 0)
    ops.element(  # within the joint
        "elasticBeamColumn", 70, 72, JOINT_F2_C2_INNER, 160000.0, 77228.88061, 2133333333.0, TRANSF_COLUMN,
    )

    # Beam 1 of storey 2 in frame street, north: 'beam'
    ops.node(73, 255.5, 6400.0)
    ops.node(74, 255.5, 6400.0)
    ops.node(75, 2500.0, 6400.0)
    ops.node(76, 2500.0, 6400.0)
    ops.node(77, 4744.5, 6400.0)
    ops.node(78, 4744.5, 6400.0)
    ops.element(  # within the joint
        "elasticBeamColumn", 71, JOINT_F2_C1_STREET_NORTH, 73, 150000.0, 51485.92041, 3125000000.0, TRANSF_BEAM,
    )
    ops.element("zeroLengthSection", 72, 73, 74, SEC_BEAM_HINGE, "-orient", 1, 0, 0, 0, 1, 0)
    ops.element(  # free to lengthen
        "ModElasticBeam2d", 73, 74, 75, 16.3250611, 51485.92041, 1234375000.0, 4.480755783, 5.92302313, 2.961511565,
        TRANSF_BEAM,
    )
    ops.element("zeroLengthSection", 74, 75, 76, SEC_BEAM_HINGE_V2, "-orient", 1, 0, 0, 0, 1, 0)
    ops.element(  # free to lengthen
        "ModElasticBeam2d", 75, 76, 77, 16.3250611, 51485.92041, 1234375000.0, 5.92302313, 4.480755783, 2.961511565,
        TRANSF_BEAM,
    )
    ops.element("zeroLengthSection", 76, 77, 78, SEC_BEAM_HINGE, "-orient", 1, 0, 0, 0, 1, 0)
    ops.element(  # within the joint
        "elasticBeamColumn", 77, 78, JOINT_F2_C2_STREET_NORTH, 150000.0, 51485.92041, 3125000000.0, TRANSF_BEAM,
    )

    # Beam 1 of storey 2 in frame inner: 'beam'
    ops.node(79, 7955.5, 6400.0)
    ops.node(80, 7955.5, 6400.0)
    ops.node(81, 9700.0, 6400.0)
    ops.node(82, 9700.0, 6400.0)
    ops.node(83, 11444.5, 6400.0)
    ops.node(84, 11444.5, 6400.0)
    ops.element(  # within the joint
        "elasticBeamColumn", 78, JOINT_F2_C1_INNER, 79, 150000.0, 77228.88061, 3125000000.0, TRANSF_BEAM,
    )
    ops.element("zeroLengthSection", 79, 79, 80, SEC_BEAM_HINGE_V3, "-orient", 1, 0, 0, 0, 1, 0)
    ops.element(  # free to lengthen
        "ModElasticBeam2d", 80, 80, 81, 16.36363636, 77228.88061, 1234375000.0, 4.5, 6.0, 3.0, TRANSF_BEAM,
    )
    ops.element("zeroLengthSection", 81, 81, 82, SEC_BEAM_HINGE_V4, "-orient", 1, 0, 0, 0, 1, 0)
    ops.element(  # free to lengthen
        "ModElasticBeam2d", 82, 82, 83, 16.36363636, 77228.88061, 1234375000.0, 6.0, 4.5, 3.0, TRANSF_BEAM,
    )
    ops.element("zeroLengthSection", 83, 83, 84, SEC_BEAM_HINGE_V3, "-orient", 1, 0, 0, 0, 1, 0)
    ops.element(  # within the joint
        "elasticBeamColumn", 84, 84, JOINT_F2_C2_INNER, 150000.0, 77228.88061, 3125000000.0, TRANSF_BEAM,
    )


def define_floors() -> None:
    """A rigid slab: the joints of a floor sway together. A concrete beam has an axially soft segment at
    mid-span, so that it can still lengthen as it cracks, and takes no false compression.
    """
    ops.equalDOF(JOINT_F1_C1_STREET_NORTH, JOINT_F1_C2_STREET_NORTH, 1)
    ops.equalDOF(JOINT_F1_C1_STREET_NORTH, JOINT_F1_C1_INNER, 1)
    ops.equalDOF(JOINT_F1_C1_STREET_NORTH, JOINT_F1_C2_INNER, 1)
    ops.equalDOF(JOINT_F2_C1_STREET_NORTH, JOINT_F2_C2_STREET_NORTH, 1)
    ops.equalDOF(JOINT_F2_C1_STREET_NORTH, JOINT_F2_C1_INNER, 1)
    ops.equalDOF(JOINT_F2_C1_STREET_NORTH, JOINT_F2_C2_INNER, 1)


def define_gravity() -> None:
    """Gravity loads (N, N/mm), and the floors' lateral masses (tonnes). ModElasticBeam2d takes a plain beam's
    fixed-end forces; the loads after each eleLoad make up the rest, which its own forces leave out.
    """
    ops.timeSeries("Linear", PATTERN_GRAVITY)
    ops.pattern("Plain", PATTERN_GRAVITY, PATTERN_GRAVITY)
    ops.load(JOINT_F1_C1_STREET_NORTH, 0.0, -200000.0, 0.0)
    ops.load(JOINT_F1_C2_STREET_NORTH, 0.0, -200000.0, 0.0)
    ops.load(JOINT_F1_C1_INNER, 0.0, -300000.0, 0.0)
    ops.load(JOINT_F1_C2_INNER, 0.0, -300000.0, 0.0)
    ops.mass(JOINT_F1_C1_STREET_NORTH, 37.54810627, 0.0, 0.0)
    ops.mass(JOINT_F1_C2_STREET_NORTH, 37.54810627, 0.0, 0.0)
    ops.mass(JOINT_F1_C1_INNER, 45.05772753, 0.0, 0.0)
    ops.mass(JOINT_F1_C2_INNER, 45.05772753, 0.0, 0.0)
    ops.load(JOINT_F2_C1_STREET_NORTH, 0.0, -200000.0, 0.0)
    ops.load(JOINT_F2_C2_STREET_NORTH, 0.0, -200000.0, 0.0)
    ops.load(JOINT_F2_C1_INNER, 0.0, -300000.0, 0.0)
    ops.load(JOINT_F2_C2_INNER, 0.0, -300000.0, 0.0)
    ops.mass(JOINT_F2_C1_STREET_NORTH, 36.64141633, 0.0, 0.0)
    ops.mass(JOINT_F2_C2_STREET_NORTH, 36.64141633, 0.0, 0.0)
    ops.mass(JOINT_F2_C1_INNER, 43.9696996, 0.0, 0.0)
    ops.mass(JOINT_F2_C2_INNER, 43.9696996, 0.0, 0.0)
    ops.eleLoad("-ele", 29, 31, 33, 35, "-type", "-beamUniform", -50.0)  # beam 1 of storey 1 in frame Street, north
    ops.load(38, 0.0, 6744.102211, 5045712.471)
    ops.load(39, 0.0, -6744.102211, 10091424.94)
    ops.load(40, 0.0, -6744.102211, -10091424.94)
    ops.load(41, 0.0, 6744.102211, -5045712.471)
    ops.eleLoad("-ele", 36, 38, 40, 42, "-type", "-beamUniform", -75.0)  # beam 1 of storey 1 in frame inner
    ops.load(44, 0.0, 8177.34375, 4755125.391)
    ops.load(45, 0.0, -8177.34375, 9510250.781)
    ops.load(46, 0.0, -8177.34375, -9510250.781)
    ops.load(47, 0.0, 8177.34375, -4755125.391)
    ops.eleLoad("-ele", 71, 73, 75, 77, "-type", "-beamUniform", -50.0)  # beam 1 of storey 2 in frame Street, north
    ops.load(74, 0.0, 6744.102211, 5045712.471)
    ops.load(75, 0.0, -6744.102211, 10091424.94)
    ops.load(76, 0.0, -6744.102211, -10091424.94)
    ops.load(77, 0.0, 6744.102211, -5045712.471)
    ops.eleLoad("-ele", 78, 80, 82, 84, "-type", "-beamUniform", -75.0)  # beam 1 of storey 2 in frame inner
    ops.load(80, 0.0, 8177.34375, 4755125.391)
    ops.load(81, 0.0, -8177.34375, 9510250.781)
    ops.load(82, 0.0, -8177.34375, -9510250.781)
    ops.load(83, 0.0, 8177.34375, -4755125.391)


def define_struts() -> None:
    """Compression-only struts. Walls are built once the frame carries its load, so they come after gravity.
    Each law lists (stress, strain) pairs: four negligible in tension and one in compression, then cracking,
    peak and residual. The rest shapes its loops.
    """
    # Wall in storey 1, bay 1 in frame Street, north: width 1692 mm (calibrated), lateral strength 342.6 kN (calibrated)
    ops.uniaxialMaterial(
        "Pinching4", MAT_WALL_S1_B1_STREET_NORTH_RIGHT, 1.14288987e-09, 4.081749536e-13, 1.257178857e-09,
        0.0004081749536, 1.371467844e-09, 0.001166214153, 1.485756831e-09, 0.01279094063, -1.14288987e-06,
        -4.081749536e-10, -1.14288987, -0.0004081749536, -1.632699815, -0.001166214153, -0.7869613106,
        -0.01279094063, 0.5, 0.5, 0.0, 0.05, 0.04, 0.0, 2.72448537, 0.0, 1.124762691, 0.0, 0.85, 461.5934656, 0.0,
        3.0, 0.0, 0.12, 0.0, 0.0, 0.0, 0.0, 0.0, 1000000.0, "energy",
    )
    ops.element(  # resists a push to the right
        "Truss", 85, JOINT_F1_C1_STREET_NORTH, JOINT_F0_C2_STREET_NORTH, 507481.1795,
        MAT_WALL_S1_B1_STREET_NORTH_RIGHT,
    )
    ops.uniaxialMaterial(
        "Pinching4", MAT_WALL_S1_B1_STREET_NORTH_LEFT, 1.14288987e-09, 4.081749536e-13, 1.257178857e-09,
        0.0004081749536, 1.371467844e-09, 0.001166214153, 1.485756831e-09, 0.01279094063, -1.14288987e-06,
        -4.081749536e-10, -1.14288987, -0.0004081749536, -1.632699815, -0.001166214153, -0.7869613106,
        -0.01279094063, 0.5, 0.5, 0.0, 0.05, 0.04, 0.0, 2.72448537, 0.0, 1.124762691, 0.0, 0.85, 461.5934656, 0.0,
        3.0, 0.0, 0.12, 0.0, 0.0, 0.0, 0.0, 0.0, 1000000.0, "energy",
    )
    ops.element(  # resists a push to the left
        "Truss", 86, JOINT_F1_C2_STREET_NORTH, JOINT_F0_C1_STREET_NORTH, 507481.1795,
        MAT_WALL_S1_B1_STREET_NORTH_LEFT,
    )

    # Wall in storey 2, bay 1 in frame Street, north: width 1701 mm (calibrated), lateral strength 340.7 kN (calibrated)
    ops.uniaxialMaterial(
        "Pinching4", MAT_WALL_S2_B1_STREET_NORTH_RIGHT, 1.089685321e-09, 3.891733291e-13, 1.198653854e-09,
        0.0003891733291, 1.307622386e-09, 0.001111923797, 1.416590918e-09, 0.01214133556, -1.089685321e-06,
        -3.891733291e-10, -1.089685321, -0.0003891733291, -1.556693316, -0.001111923797, -0.7503261785,
        -0.01214133556, 0.5, 0.5, 0.0, 0.05, 0.04, 0.0, 2.714599977, 0.0, 1.1253693, 0.0, 0.85, 455.4717416, 0.0,
        3.0, 0.0, 0.12, 0.0, 0.0, 0.0, 0.0, 0.0, 1000000.0, "energy",
    )
    ops.element(  # resists a push to the right
        "Truss", 87, JOINT_F2_C1_STREET_NORTH, JOINT_F1_C2_STREET_NORTH, 510410.2635,
        MAT_WALL_S2_B1_STREET_NORTH_RIGHT,
    )
    ops.uniaxialMaterial(
        "Pinching4", MAT_WALL_S2_B1_STREET_NORTH_LEFT, 1.089685321e-09, 3.891733291e-13, 1.198653854e-09,
        0.0003891733291, 1.307622386e-09, 0.001111923797, 1.416590918e-09, 0.01214133556, -1.089685321e-06,
        -3.891733291e-10, -1.089685321, -0.0003891733291, -1.556693316, -0.001111923797, -0.7503261785,
        -0.01214133556, 0.5, 0.5, 0.0, 0.05, 0.04, 0.0, 2.714599977, 0.0, 1.1253693, 0.0, 0.85, 455.4717416, 0.0,
        3.0, 0.0, 0.12, 0.0, 0.0, 0.0, 0.0, 0.0, 1000000.0, "energy",
    )
    ops.element(  # resists a push to the left
        "Truss", 88, JOINT_F2_C2_STREET_NORTH, JOINT_F1_C1_STREET_NORTH, 510410.2635,
        MAT_WALL_S2_B1_STREET_NORTH_LEFT,
    )


def build() -> None:
    """Make the frame, load it with gravity, add the struts, and define any lateral pattern."""
    define_joints()
    define_hinge_sections()
    define_members()
    define_floors()
    define_gravity()
    if apply_gravity(ops, PLAN.tolerance) < 1:
        raise RuntimeError("The frame fails under its gravity load.")
    define_struts()


# ---- The solver --------------------------------------------------------------------------------------------------


def load_opensees() -> Any:
    """The openseespy.opensees module. Raises ImportError with the cause and a remedy."""
    # The Linux wheel for Python 3.11 carries these libraries but does not find them itself.
    wheel = importlib.util.find_spec("openseespylinux") if sys.platform == "linux" else None
    if wheel and wheel.origin and sys.version_info < (3, 12):
        for library in ("libquadmath.so.0", "libgfortran.so.4", "libblas.so.3"):
            with suppress(OSError):
                ctypes.CDLL(str(Path(wheel.origin).parent / "lib" / library), mode=ctypes.RTLD_GLOBAL)
    try:
        return importlib.import_module("openseespy.opensees")
    except Exception as failure:
        cause: BaseException = failure
        while cause.__context__:  # openseespy hides the real error behind its own
            cause = cause.__context__
        raise ImportError(
            f"OpenSeesPy could not be loaded on Python {platform.python_version()}, {sys.platform} "
            f"{platform.machine()}: {cause}. Run `python -m pip install --force-reinstall openseespy`. If a library "
            "is named as missing, install it with the system's package manager. Each OpenSeesPy build supports only "
            "some Python versions and processors; if it still fails, try Python 3.12."
        ) from None


DRIFT_MARKS = (0.01, 0.02, 0.025)  # storey drifts at which a step should end


@dataclass(frozen=True)
class Plan:
    floor_nodes: list[int]  # on one column line, from the foundation to the roof
    storey_heights: list[float]
    direction: int
    target_drift: float  # of the roof
    max_storey_drift: float
    stop_at_strength: float  # fraction of the peak; 0 never stops
    least_steps: int
    refinement: int  # divides every adaptive step
    time_limit: float  # seconds
    tolerance: float  # on the norm of the unbalanced forces (N and N mm), until a hinge snaps
    first_peak_drift: float  # sets the size of the first steps
    kinks: list[tuple[int, int, float, float]]  # element, component, and two deformations at which its law turns
    limits: list[tuple[int, int, float, str]]  # hinge, component, the deformation at which it drops its load, and whose

    def collapse(self, deformations: dict[int, list[float]]) -> str | None:
        """The first column that can no longer carry its load, as a sentence."""
        for tag, component, limit, column in self.limits:
            if used(deformations[tag][component], component, limit) >= 1:
                cause = "it has failed in shear" if component else "its core is crushed"
                return f"{column.capitalize()} can no longer carry its gravity load: {cause}."
        return None

    def ending(self, deformations: dict[int, list[float]], drifts: list[float]) -> tuple[str, str] | None:
        """A column's loss of its load, unless the iterations have only leapt to a false one.

        A failed column's end can kick out further than its storey sways, but only in a storey that has swayed far.
        """
        if not (lost := self.collapse(deformations)):
            return None
        sway = max(abs(drift) * height for drift, height in zip(drifts, self.storey_heights, strict=True))
        slips = [(abs(deformations[tag][2]), limit) for tag, at, limit, _ in self.limits if at == 2]
        if any(slip > limit > 1.5 * sway or slip > max(self.storey_heights) for slip, limit in slips):
            return "not-converged", "The last step found a false equilibrium: a column slid further than any storey."
        return "collapse", lost

    @property
    def target(self) -> float:
        return self.target_drift * sum(self.storey_heights)


def used(deformation: float, component: int, limit: float) -> float:
    """The part of a limit that is used. Shortening has a sign; rotation and slip count either way."""
    return (abs(deformation) if component else deformation) / limit


class State(NamedTuple):
    """A point of equilibrium, measured from the state after gravity, positive in the direction of the push."""

    roof: float  # mm
    shear: float  # kN
    drifts: list[float]
    deformations: dict[int, list[float]]  # of each strut and hinge, by tag

    @property
    def drift(self) -> float:
        return max(map(abs, self.drifts))

    def drift_since(self, before: "State") -> float:
        return max(1e-15, *(abs(now - then) for now, then in zip(self.drifts, before.drifts, strict=True)))


def next_scale(plan: Plan, before: State, now: State, peak: float, cracked: bool) -> float:
    """The next step as a multiple of the last: short where the peak is decided, and ending on kinks and drift marks.

    OpenSees cannot take back a converged step, so the length is predicted from the last step's rates.
    """
    drift_step, shear_step, roof_step = now.drift_since(before), now.shear - before.shear, now.roof - before.roof
    whole = max(now.drift, plan.first_peak_drift) / drift_step / plan.refinement
    limits = [0.15 * whole, 0.002 / drift_step / plan.refinement]
    at_top = now.shear > 0.99 * peak
    slope = shear_step * now.roof / (now.shear * abs(roof_step)) if roof_step and now.shear else 0.0  # tangent / secant
    if roof_step > 0:
        limits.append(plan.target / plan.least_steps / roof_step)
        if at_top:
            limits.append(
                (0.017 + 0.25 * min(abs(slope), 1.0) ** 1.6) * max(now.roof / roof_step / plan.refinement, whole / 4)
            )
    if shear_step < 0:
        limits.append(0.04 * peak / -shear_step / plan.refinement)

    # Far from the peak a kink moves no metric, except the very first crack. Near it, a strut's peak may be the curve's,
    # unless each storey has so many struts that one changes the slope little.
    many = sum(component == 0 for _, component, _, _ in plan.kinks) > 6 * len(plan.storey_heights)
    steep = 0.1 * min(abs(slope), 1.0)
    shortest = (0.015 + steep, 0.008 + many * steep) if at_top else (0.08, 0.08)
    for tag, component, *kinks in plan.kinks:
        value = now.deformations[tag][component]
        if rate := value - before.deformations[tag][component]:
            for kink, least in zip(kinks, shortest if cracked else (0.002, 0.002), strict=True):
                if (ahead := (kink - value) / rate) > 0:
                    limits.append(max(1.001 * ahead, least * whole))
    for tag, component, limit, _ in plan.limits:
        part, earlier = (used(state.deformations[tag][component], component, limit) for state in (now, before))
        if part > earlier:
            limits.append(max(1.001 * (1 - part) / (part - earlier), 0.01 * whole))
    if now.drift > before.drift:
        for mark in (*DRIFT_MARKS, plan.max_storey_drift):
            if now.drift < mark * (1 - 1e-9):
                limits.append(max(1.0001 * (mark - now.drift) / (now.drift - before.drift), 0.002 * whole))
    return min(limits)


class Method(NamedTuple):
    """An OpenSees algorithm, and the iterations that it is allowed."""

    algorithm: tuple[str | float, ...]
    iterations: int
    relaxed: bool = False  # in rounds against springs: see Relaxation


NEWTON = Method(("Newton",), 12)
NEWTON_ON_A_PART = Method(("Newton",), 15)
KRYLOV = Method(("KrylovNewton",), 25)
LINE_SEARCH = Method(("NewtonLineSearch", "-type", "InitialInterpolated"), 12)  # where Newton circles round a corner
FIRST_STEP = tuple(Method((name,), 100) for name in ("Newton", "KrylovNewton", "NewtonLineSearch"))
# "-hall" mixes some of the initial stiffness into the tangent. The more of it, the surer and slower the iterations.
ROBUST = (
    Method(("KrylovNewton", "-maxDim", 20), 100),
    Method(("NewtonLineSearch", "-type", "Bisection"), 15),
    Method(("Newton", "-hall", 0.003, 0.997), 80),
)
PATIENT = (Method(("Newton", "-hall", 0.01, 0.99), 1000), Method(("Newton", "-hall", 0.03, 0.97), 5000))


class Drive(Enum):
    """What a static step prescribes, and so what its size is a part of. A step in time has only the first."""

    PLANNED = auto()  # what the loop chose, by a part of the step that it chose
    OTHER_STOREYS = auto()  # those that were swaying most, by a part of their own step
    SOFTENING = auto()  # the struts and hinges that are losing strength, by a part of their deformation
    ROOF = auto()  # from here on, by a part of the drift so far
    ROOF_OR_STOREY = auto()  # the roof, and the storey that was swaying most


class Fallback(NamedTuple):
    name: str
    drives: Drive
    parts: tuple[float, ...]
    methods: tuple[Method, ...]


FALLBACKS = (
    Fallback("the planned step", Drive.PLANNED, (1,), (NEWTON,)),
    Fallback("a shorter step", Drive.PLANNED, (0.25,), (NEWTON, LINE_SEARCH, KRYLOV)),
    Fallback("another storey takes over", Drive.OTHER_STOREYS, (0.25,), (NEWTON,)),
    Fallback("a jump against springs", Drive.ROOF_OR_STOREY, (0.02,), (LINE_SEARCH._replace(relaxed=True),)),
    Fallback("a snap-back", Drive.SOFTENING, (0.03, 0.005), (NEWTON_ON_A_PART,)),
    Fallback("a very short step", Drive.PLANNED, (0.05,), (NEWTON,)),
    # A small part can snap with no equilibrium close by. As in a test, the frame then jumps to the next one.
    Fallback("a shorter jump against springs", Drive.ROOF_OR_STOREY, (0.005,), (KRYLOV._replace(relaxed=True),)),
    Fallback("a short jump", Drive.ROOF_OR_STOREY, (0.005, 0.02, 0.001, 0.05), ROBUST),
    Fallback("a short jump, patiently", Drive.ROOF, (0.005,), PATIENT),
    Fallback("a long jump", Drive.ROOF_OR_STOREY, (0.15, 0.01, 0.03), ROBUST),
    Fallback("a long jump, patiently", Drive.ROOF_OR_STOREY, (0.03,), PATIENT),
)


SPRING_TAGS = 20_000_000
ROUNDS = 36
MAGNIFIED = 2.0**23
# The springs' stiffness, as a part of the hinges' own.
FIRST_SPRINGS, LEAST_SPRINGS, MOST_SPRINGS = 0.03, 0.001, 10.0


@contextmanager
def magnified_loads(ops: Any) -> Iterator[None]:
    """The same lateral loads, from a far greater pattern at a far smaller load factor.

    DisplacementControl takes the unbalance that it starts from for a part of the pattern. What the springs leave behind
    would swamp one of 1 kN, and Newton would not converge.
    """
    lateral = max(ops.getPatterns())
    nodes, forces = ops.getNodeLoadTags(lateral), ops.getNodeLoadData(lateral)
    ops.wipeAnalysis()
    ops.timeSeries("Linear", SPRING_TAGS, "-factor", MAGNIFIED - 1)
    ops.pattern("Plain", SPRING_TAGS, SPRING_TAGS)
    for n, node in enumerate(nodes):
        ops.load(node, *forces[3 * n : 3 * n + 3])
    ops.setTime(ops.getTime() / MAGNIFIED)
    yield
    ops.wipeAnalysis()
    ops.remove("loadPattern", SPRING_TAGS)
    ops.remove("timeSeries", SPRING_TAGS)
    ops.setTime(ops.getTime() * MAGNIFIED)


class Relaxation:
    """A hinge that softens faster than its member unloads has no equilibrium close by, and Newton circles it.

    A spring beside each hinge, unloaded where the hinge now stands, makes the frame stable. Each round lets the frame
    settle, and renews the springs: weaker after a success, and stiffer after a failure. The last round has none, so the
    state that is reached is a true equilibrium.
    """

    def __init__(self, ops: Any, hinges: list[int]) -> None:
        self.ops = ops
        self.stiffnesses = {tag: ops.basicStiffness(tag)[::4] for tag in hinges}  # axial, bending and shear
        self.materials: set[int] = set()
        self.first = FIRST_SPRINGS  # a little weaker than those that the last jump needed

    def run(self, step: Callable[[float], bool]) -> bool:
        """`step` defines the analysis anew, and takes that part of the step."""
        share, part = self.first, 1.0
        for _ in range(ROUNDS):
            held = share >= LEAST_SPRINGS or part == 1
            self.ops.wipeAnalysis()  # adding elements under a live analysis corrupts some solvers
            springs = self.add_springs(share) if held else []
            converged = step(part)
            if converged and not held:
                return True
            if converged and part == 1:
                self.first = max(FIRST_SPRINGS, share / 1.5)
            self.ops.wipeAnalysis()
            for spring in springs:
                self.ops.remove("element", spring)
            share, part = (share / 3, 0.001) if converged else (4 * max(share, LEAST_SPRINGS), part)
            if share > MOST_SPRINGS:
                break
        return False

    def add_springs(self, share: float) -> list[int]:
        ops = self.ops
        for hinge, stiffnesses in self.stiffnesses.items():
            materials = [self.material(share * stiffness) for stiffness in stiffnesses]
            x, y = ops.eleResponse(hinge, "xaxis")[:2]
            axes = ("-dir", 1, 3, 2, "-orient", x, y, 0, -y, x, 0)
            ops.element("zeroLength", SPRING_TAGS + hinge, *ops.eleNodes(hinge), "-mat", *materials, *axes)
        return [SPRING_TAGS + hinge for hinge in self.stiffnesses]

    def material(self, stiffness: float) -> int:
        """The nearest power of two, since a material cannot be removed."""
        power = round(math.log2(max(stiffness, 1.0)))
        if power not in self.materials:
            self.materials.add(power)
            self.ops.uniaxialMaterial("Elastic", SPRING_TAGS + power, 2.0**power)
        return SPRING_TAGS + power


MAX_ROWS = 100_000
GAUGE_TAGS = 10_000_000
SHORTEST = 0.001  # of the drift so far
SNAPPED_UNBALANCE = 0.001  # of the greatest base shear, in N and N mm: allowed from the first snap of a hinge on
SPENT = 0.7  # of the peak: below it no metric is decided, and jumps are longer
LEAP_ADVANCE, LEAP_FALL = 0.05, 0.1  # of the furthest roof displacement, and of the peak
RUNS_AHEAD = 1.5  # times a driven storey's jump: the roof is then held instead
ALONE = 0.8  # of the sway that all the storeys gained in a step
DIVERGED = 10  # times the first unbalance
ROOF_LEADS = 0.6  # the roof is driven while it moves this part of what the fastest storey does


class Control(NamedTuple):
    """What a step prescribes: `first` less `second`, along a unit vector or, without one, in rotation."""

    first: int
    second: int
    along: tuple[float, float] | None


class Attempt(NamedTuple):
    control: Control
    step: float
    method: Method


def linear_solver(ops: Any) -> str:
    if len(ops.getNodeTags()) < 80:
        return "BandGeneral"
    # SparseSYM and SparseGeneral are about as fast as Mumps, but corrupt memory when the analysis is redefined.
    return "Mumps" if sys.platform == "linux" else "UmfPack"


def configure(
    ops: Any, tolerance: float, integrator: tuple[Any, ...] = ("LoadControl", 0.0), kind: str = "Static"
) -> None:
    ops.wipeAnalysis()
    ops.constraints("Plain")
    ops.numberer("RCM")
    ops.system(linear_solver(ops))
    ops.test("NormUnbalance", tolerance, 30)
    ops.algorithm("Newton")
    ops.integrator(*integrator)
    ops.analysis(kind)


def converge_to(ops: Any, plan: Plan, tolerance: float, iterations: int) -> None:
    """A column that has failed in shear is nearly in balance anywhere, so the last move must be short too."""
    ops.test("NormDispAndUnbalance", min(plan.storey_heights), tolerance, iterations, 0, 2)


def apply_gravity(ops: Any, tolerance: float) -> float:
    """Apply the gravity pattern and hold it. Returns the fraction that the frame carried: 1 unless it failed."""
    configure(ops, tolerance)
    carried, step = 0.0, 0.25
    while carried < 1 and step > 1e-4:
        ops.integrator("LoadControl", min(step, 1 - carried))
        for algorithm in (("Newton",), ("KrylovNewton",), ("NewtonLineSearch",)):
            ops.algorithm(*algorithm)
            if ops.analyze(1) == 0:
                carried = min(1.0, carried + step)
                break
        else:
            step /= 4
    ops.loadConst("-time", 0.0)
    ops.wipeAnalysis()  # adding elements under a live analysis corrupts some solvers
    return carried


class Pushover:
    """Follows the equilibrium path. The roof is driven while it can be; through a snap-back, whatever is failing."""

    def __init__(self, ops: Any, plan: Plan) -> None:
        self.ops, self.plan = ops, plan
        self.origin = [ops.nodeDisp(node, 1) for node in plan.floor_nodes]
        self.roof = Control(plan.floor_nodes[-1], plan.floor_nodes[0], (plan.direction, 0.0))
        self.storeys = [Control(top, foot, (plan.direction, 0.0)) for foot, top in pairwise(plan.floor_nodes)]
        self.links = [tag for tag in ops.getEleTags() if ops.eleType(tag) in ("Truss", "ZeroLengthSection")]
        self.gauges: dict[Control, int] = {}
        self.driven: tuple[Control, float] | None = None
        self.now = self.before = self.read()
        self.relaxation = Relaxation(ops, [tag for tag in self.links if len(self.now.deformations[tag]) == 3])
        self.peak = self.furthest = 0.0
        self.tolerance = plan.tolerance
        self.cracked = False
        self.stride = math.inf  # of storey drift: short after a hard step, then growing again
        self.deadline = time.monotonic() + plan.time_limit
        configure(ops, plan.tolerance)

    def run(self, on_state: Callable[[State], None]) -> tuple[str, str]:
        """Push to the end, reporting each converged state. Returns why it stopped: a keyword and a sentence."""
        plan = self.plan
        on_state(self.now)
        first = min(
            0.005 * plan.first_peak_drift * sum(plan.storey_heights), self.plan.target / max(plan.least_steps, 10)
        )
        attempts: Iterator[Attempt] = (Attempt(self.roof, first, method) for method in FIRST_STEP)
        for row in range(MAX_ROWS):
            for attempt in attempts:
                if time.monotonic() > self.deadline:
                    return (
                        "not-converged",
                        f"The time limit of {plan.time_limit:g} s (pushover.time_limit) was reached.",
                    )
                if self.solve(attempt):
                    break
            else:
                return (
                    "not-converged",
                    "No equilibrium was found beyond the last point, with any step, algorithm or control.",
                )
            self.before, self.now = self.now, self.read()
            if row == 0 and self.now.shear <= 0:
                return "gravity", "it sways over under its own gravity load (P-Delta)"
            if self.leapt(attempt):
                left = self.before.shear / self.peak
                why = f"At {left:.0%} of its peak the frame snapped: the next equilibrium lay far ahead and much lower."
                return "strength-loss" if left < SPENT else "not-converged", why
            self.peak, self.furthest = max(self.peak, self.now.shear), max(self.furthest, self.now.roof)
            self.cracked = self.cracked or any(
                self.now.deformations[tag][at] / kink >= 1 for tag, at, kink, _ in plan.kinks
            )
            ending = plan.ending(self.now.deformations, self.now.drifts)
            if ending and ending[0] == "not-converged":
                return ending
            on_state(self.now)
            if ending:
                return "strength-loss", ending[1]
            if self.now.roof >= self.plan.target * (1 - 1e-9):
                return "target", "The roof reached its target drift."
            if self.now.drift >= plan.max_storey_drift * (1 - 1e-9):
                return "storey-drift", f"A storey reached the greatest drift allowed, {plan.max_storey_drift:.1%}."
            if plan.stop_at_strength and self.now.shear <= plan.stop_at_strength * self.peak:
                return "strength-loss", f"The base shear fell to {plan.stop_at_strength:.0%} of its peak."
            attempts = self.attempts()
        return "not-converged", f"The limit of {MAX_ROWS} steps was reached."

    def leapt(self, attempt: Attempt) -> bool:
        """Whether the roof ran on by itself as the load fell. The chord of such a step would pass for ductility."""
        asked = attempt.step if attempt.control in (self.roof, *self.storeys) else 0.0
        advance, fall = self.now.roof - self.furthest - asked, self.before.shear - self.now.shear
        return advance > LEAP_ADVANCE * self.furthest and fall > LEAP_FALL * self.peak

    def read(self) -> State:
        ops, plan = self.ops, self.plan
        floors = zip(plan.floor_nodes, self.origin, strict=True)
        moved = [plan.direction * (ops.nodeDisp(node, 1) - origin) for node, origin in floors]
        drifts = [(top - foot) / h for (foot, top), h in zip(pairwise(moved), plan.storey_heights, strict=True)]
        return State(moved[-1], ops.getTime(), drifts, {tag: ops.basicDeformation(tag) for tag in self.links})

    def attempts(self) -> Iterator[Attempt]:
        """Ways to take the next step, cheapest first. Each drives the roof, a storey or a softening part onwards.

        Driving a part that is unloading would converge too, down the elastic line, and pass for a loss of strength.
        """
        plan, stride = self.plan, self.stride
        drift_step = self.now.drift_since(self.before)
        reach = max(self.now.drift, plan.first_peak_drift)
        storeys = self.advancing_storeys()
        to_target = plan.target - self.now.roof
        planned, step, scale = self.planned_step(storeys)
        along_the_path = {
            Drive.PLANNED: [(planned, step)],
            Drive.OTHER_STOREYS: [(storey, size) for storey, size in storeys[:2] if storey != planned],
        }
        failing = [storey for storey, _ in storeys[:1]]
        # While one storey is driven, another can run away with the roof. So it goes first only if it sways alone.
        alone = storeys and storeys[0][1] > ALONE * sum(size for _, size in storeys)
        jumping = {
            Drive.ROOF: [self.roof],
            Drive.ROOF_OR_STOREY: [*failing, self.roof] if alone else [self.roof, *failing],
        }
        heights = dict(zip(self.storeys, plan.storey_heights, strict=True))
        for _name, drives, parts, methods in FALLBACKS:
            if drives in along_the_path:
                for (control, last), part, method in product(along_the_path[drives], parts, methods):
                    # Ever shorter steps would only creep up to a corner of the path, never round it.
                    if part == 1 or scale * part * drift_step > SHORTEST * reach / plan.refinement:
                        self.stride = 2 * scale * part * drift_step if part < 1 else 2 * stride
                        size = last * scale * part
                        yield Attempt(control, min(size, to_target) if control == self.roof else size, method)
            elif drives in jumping:
                for part, method, control in product(parts, methods, jumping[drives]):
                    if method.relaxed and self.now.shear < SPENT * self.peak:
                        part *= 4
                    self.stride = 2 * part * reach
                    size = part * reach * heights.get(control, plan.storey_heights[0])
                    yield Attempt(control, min(size, to_target), method)
            else:
                self.stride = 4 * SHORTEST * reach
                for (link, _, deformation), part, method in product(self.softening_links(), parts, methods):
                    yield Attempt(link, part * deformation, method)

    def planned_step(self, storeys: list[tuple[Control, float]]) -> tuple[Control, float, float]:
        """What to drive next, how far it moved in the last step, and the multiple of that to take."""
        roof_step, to_target = self.now.roof - self.before.roof, self.plan.target - self.now.roof
        scale = next_scale(self.plan, self.before, self.now, self.peak, self.cracked)
        scale = min(scale, self.stride / self.now.drift_since(self.before))
        if roof_step * scale >= 0.999 * to_target:
            return self.roof, roof_step, to_target / roof_step
        if roof_step > ROOF_LEADS * (storeys[0][1] if storeys else 0.0):
            return self.roof, roof_step, scale
        if storeys and self.now.drift > self.before.drift:
            return *storeys[0], scale
        softening = [(link, size) for link, size, _ in self.softening_links()]
        return *(*softening, *storeys, (self.roof, abs(roof_step)))[0], scale

    def advancing_storeys(self) -> list[tuple[Control, float]]:
        """The storeys whose sway grew in the last step, and by how much, the greatest first."""
        changes = zip(self.storeys, self.now.drifts, self.before.drifts, self.plan.storey_heights, strict=True)
        steps = [(storey, (now - before) * height) for storey, now, before, height in changes if now > before]
        return sorted(steps, key=lambda entry: -entry[1])

    def softening_links(self) -> list[tuple[Control, float, float]]:
        """The most active struts and hinges whose stiffness is negative, with their last step and their deformation."""
        ranked = []
        for tag in self.links:
            steps = [
                now - then for now, then in zip(self.now.deformations[tag], self.before.deformations[tag], strict=True)
            ]
            if len(steps) == 1:
                if steps[0] < 0 and self.ops.eleResponse(tag, "material", "tangent")[0] < 0:
                    ranked.append((abs(steps[0]) / 5, tag, 0, steps[0]))  # a long strut's millimetre counts for less
                continue
            k = self.ops.basicStiffness(tag)
            if k[0] < 0 or k[0] * k[4] < k[1] * k[3]:
                ranked.append(max((-steps[0], tag, 0, steps[0]), (200 * abs(steps[1]), tag, 1, steps[1])))
            if k[8] < 0:
                ranked.append((abs(steps[2]), tag, 2, steps[2]))
        controls = []
        for _, tag, component, step in sorted(ranked, reverse=True)[:2]:
            first, second = self.ops.eleNodes(tag)
            (x1, y1), (x2, y2) = self.ops.nodeCoord(first), self.ops.nodeCoord(second)
            length = math.hypot(x2 - x1, y2 - y1)
            x, y = ((x2 - x1) / length, (y2 - y1) / length) if length else self.ops.eleResponse(tag, "xaxis")[:2]
            deformation = self.now.deformations[tag][component]
            if step * deformation > 0:
                controls.append((Control(second, first, ((x, y), None, (-y, x))[component]), step, deformation))
        return controls

    def solve(self, attempt: Attempt) -> bool:
        """One step. OpenSees returns to the last converged state if it fails."""
        if attempt.method.relaxed:
            return self.relax(attempt)
        ops, control = self.ops, attempt.control
        if self.driven != (control, attempt.step):
            x, y = control.along or (0.0, 0.0)
            dof, factor = (3, 1.0) if not control.along else (1, x) if abs(x) >= abs(y) else (2, y)
            node = control.first if control == self.roof else self.gauge(control, dof)
            ops.integrator("DisplacementControl", node, dof, attempt.step / factor)
            self.driven = control, attempt.step
        converge_to(ops, self.plan, self.tolerance, attempt.method.iterations)
        ops.algorithm(*attempt.method.algorithm)
        if ops.analyze(1) == 0:
            return True
        norms = [norm for norm in ops.testNorm()[attempt.method.iterations :] if norm]  # the moves' come first
        if not (norms and norms[-1] <= DIVERGED * norms[0]):
            self.refresh()
        return False

    def relax(self, attempt: Attempt) -> bool:
        def step(part: float) -> bool:
            configure(self.ops, self.plan.tolerance)
            self.driven = None
            runs_ahead = self.read().roof - self.now.roof > RUNS_AHEAD * attempt.step
            control = self.roof if runs_ahead else attempt.control
            return self.solve(Attempt(control, part * attempt.step, attempt.method._replace(relaxed=False)))

        self.tolerance = max(self.tolerance, SNAPPED_UNBALANCE * 1000 * self.peak)
        with magnified_loads(self.ops):
            settled = self.relaxation.run(step)
        configure(self.ops, self.plan.tolerance)
        self.driven = None
        return settled

    def refresh(self) -> None:
        """Hysteretic keeps the tangent of a diverged step. A tiny elastic one, made to fail too, leaves sound ones."""
        ops = self.ops
        ops.integrator("LoadControl", 1e-4 * (abs(ops.getTime()) or 0.001))
        ops.test("NormUnbalance", 0.0, 1)
        ops.algorithm("ModifiedNewton", "-initial")
        ops.analyze(1)
        self.driven = None

    def gauge(self, control: Control, dof: int) -> int:
        """A node that moves by the control's relative displacement, since DisplacementControl drives one node.

        Three springs of stiffness k, -k and k tie it to the two nodes and the ground. They are too soft to load them.
        """
        if control not in self.gauges:
            ops = self.ops
            ops.wipeAnalysis()
            node = GAUGE_TAGS + 3 * len(self.gauges)
            if not self.gauges:
                ops.uniaxialMaterial("Elastic", GAUGE_TAGS, 1e-6)
                ops.uniaxialMaterial("Elastic", GAUGE_TAGS + 1, -1e-6)
            ops.node(node, *ops.nodeCoord(control.first))
            ops.fix(node, int(dof != 1), int(dof != 2), int(dof != 3))
            x, y = control.along or (1.0, 0.0)
            axes = ("-dir", 1 if control.along else 3, "-orient", x, y, 0, -y, x, 0)
            ops.node(node + 1, *ops.nodeCoord(control.first))
            ops.fix(node + 1, 1, 1, 1)
            for offset, other in enumerate((control.first, control.second, node + 1)):
                ops.element("zeroLength", node + offset, other, node, "-mat", GAUGE_TAGS + (offset == 1), *axes)
            self.gauges[control] = node
            configure(ops, self.plan.tolerance)
        return self.gauges[control]


G = 9806.65  # mm/s²
PROBES = (1.0, 0.35, 1.6, 2.5)  # periods, over the first: itself, the second mode's, and a damaged building's
PROBE_DAMPING = 0.05


class Ground:
    """Straight between its samples, and still after the last. A few elastic oscillators tell when it matters."""

    def __init__(self, dt: float, accelerations: Sequence[float], scale: float, period: float) -> None:
        self.dt, self.duration = dt, dt * (len(accelerations) - 1)
        self.samples = array("d", (G * scale * value for value in accelerations))
        self.velocities = array("d", accumulate((dt * (a + b) / 2 for a, b in pairwise(self.samples)), initial=0.0))
        probes = [self.amplitudes(part * period) for part in PROBES]
        peaks = [max(amplitudes) for amplitudes in probes]
        self.sway = peaks[0]  # mm
        self.activity = array("d", (max(map(truediv, amplitudes, peaks)) for amplitudes in zip(*probes, strict=True)))

    def amplitudes(self, period: float) -> "array[float]":
        omega = 2 * math.pi / period
        pole = complex(-PROBE_DAMPING * omega, omega)
        turn = cmath.exp(pole * self.dt)
        gain = (turn - 1) / pole / omega
        return array("d", map(abs, accumulate(self.samples, lambda z, a: z * turn + gain * a, initial=0j)))

    def acceleration(self, time: float) -> float:
        row, part = divmod(time / self.dt, 1.0)
        if time >= self.duration or row + 1 >= len(self.samples):
            return 0.0
        return self.samples[int(row)] * (1 - part) + self.samples[int(row) + 1] * part

    def velocity(self, time: float) -> float:
        row = min(int(time / self.dt), len(self.samples) - 1)
        if time >= self.duration or row + 1 == len(self.samples):
            return self.velocities[-1]
        return self.velocities[row] + (time - row * self.dt) * (self.samples[row] + self.acceleration(time)) / 2

    def soon(self, time: float, ahead: float) -> float:
        """The oscillators' greatest amplitude in the time ahead, as a part of their peaks."""
        return max(self.activity[int(time / self.dt) : int((time + ahead) / self.dt) + 2], default=0.0)


SHAKE_TAG = 9_000_000
NEWMARK = ("Newmark", 0.5, 0.25)
# Steps, as the angle in radians through which the first mode turns.
SHORTEST_ANGLE, ACTIVE_ANGLE, LONGEST_ANGLE = 0.05, 0.45, 1.5
STEP_ERROR = 5e-4  # of a storey's peak drift, in one step, at the usual damping
USUAL_DAMPING, LEAST_DAMPING = 0.05, 0.01
REMEMBERED = 0.25  # the periods for which an error lives on, times the damping
STRONG = 0.75  # steps lengthen while the record brings less than this part of its peak response
GROWTH = 1.3
FORGETTING = 0.5  # of the error estimate, in each radian
UNBALANCE = 0.004  # of the greatest base shear so far, in N and N mm: the next step makes it good
JUMP = 3.0  # radians, for each part of its drift that a push would jump by
SHORTEST_STEP = 1e-6  # s


@dataclass(frozen=True)
class Dynamics:
    floors: list[list[tuple[int, float]]]  # each floor's joints, with their shares of its mass
    masses: list[float]  # tonnes
    segments: list[int]  # the elastic elements, which alone take damping in proportion to stiffness
    period: float  # the first, s
    bare_period: float  # the same without the walls' stiffness
    damping: float  # of critical, in the first mode
    mass_damping: float  # 1/s
    stiffness_damping: float  # s
    collapse_drift: float
    free_vibration: float  # s, after the record
    refinement: int  # divides every step


class Instant(NamedTuple):
    """From the state after gravity, positive to the right. kN, mm and s; accelerations are absolute, in g."""

    time: float
    ground: float
    roof: float
    shear: float
    input_energy: float
    kinetic_energy: float
    damped_energy: float  # by the damping on the masses
    absorbed_energy: float  # by members and walls, with the members' damping, less the work of gravity
    drifts: list[float]
    accelerations: list[float]


class Joint(NamedTuple):
    displacement: float
    velocity: float
    acceleration: float  # absolute
    damping_force: float
    resisting_force: float


class Shaker:
    def __init__(self, ops: Any, plan: Plan, dynamics: Dynamics, ground: Ground) -> None:
        self.ops, self.plan, self.dynamics, self.ground = ops, plan, dynamics, ground
        floors = zip(dynamics.floors, dynamics.masses, strict=True)
        self.masses = {node: mass * share for joints, mass in floors for node, share in joints}
        self.rest = {node: ops.nodeDisp(node, 1) for node in self.masses}
        self.supports = ops.getFixedNodes()
        self.relaxation = Relaxation(ops, [tag for tag in ops.getEleTags() if ops.eleType(tag) == "ZeroLengthSection"])
        self.watched = {tag for tag, *_ in plan.limits}
        self.omega = 2 * math.pi / dynamics.period
        self.joints = dict.fromkeys(self.masses, Joint(0.0, 0.0, 0.0, 0.0, 0.0))
        still = [0.0] * len(dynamics.floors)
        self.now = Instant(0.0, ground.acceleration(0.0) / G, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, still, still)
        self.before = self.now
        self.peaks = [0.3 * ground.sway / sum(plan.storey_heights)] * len(dynamics.floors)  # until they are known
        self.step = SHORTEST_ANGLE / self.omega / dynamics.refinement
        self.applied = self.jerk = self.greatest_sway = self.mass_damping = 0.0
        self.tolerance = plan.tolerance
        self.deadline = time.monotonic() + plan.time_limit

        configure(ops, plan.tolerance, NEWMARK, "Transient")
        ops.timeSeries("Constant", SHAKE_TAG)
        ops.pattern("UniformExcitation", SHAKE_TAG, 1, "-accel", SHAKE_TAG)
        ops.parameter(SHAKE_TAG, "loadPattern", SHAKE_TAG, "factor")
        self.damp(dynamics.mass_damping)

    def run(self, on_instant: Callable[[Instant], None]) -> tuple[str, str]:
        """Shake to the end, reporting each converged step. Returns why it stopped: a keyword and a sentence."""
        end, limit = self.ground.duration + self.dynamics.free_vibration, self.dynamics.collapse_drift
        on_instant(self.now)
        while self.now.time < end:
            for step, method in self.attempts():
                if time.monotonic() > self.deadline:
                    return "not-converged", f"The time limit of {self.plan.time_limit:g} s was reached."
                if self.relax(step, method) if method.relaxed else self.solve(step, method):
                    break
            else:
                when = f"{self.now.time:.2f} s"
                return "not-converged", f"No equilibrium was found after {when}, with any step or algorithm."
            ending = self.plan.ending({tag: self.ops.basicDeformation(tag) for tag in self.watched}, self.now.drifts)
            if not ending or ending[0] == "collapse":
                on_instant(self.now)
            if ending:
                return ending
            for storey, drift in enumerate(self.now.drifts):
                if abs(drift) >= limit:
                    return "collapse", f"Storey {storey + 1} passed the drift that counts as collapse, {limit:.1%}."
                self.peaks[storey] = max(self.peaks[storey], abs(drift))
            self.tolerance = max(self.tolerance, UNBALANCE * 1000 * abs(self.now.shear))
            self.follow_the_walls()
            self.step = self.next_step(self.before, self.now.time - self.before.time)
        return "end", "The building stood to the end of the record."

    def attempts(self) -> Iterator[tuple[float, Method]]:
        for _name, drives, parts, methods in FALLBACKS:
            if drives is Drive.PLANNED:
                for part, method in product(parts, methods):
                    yield max(part * self.step, SHORTEST_STEP), method
            elif drives in (Drive.ROOF_OR_STOREY, Drive.ROOF):  # a jump, which ever shorter steps would not make
                for part, method in product(parts, methods):
                    yield JUMP * part / self.omega, method

    def relax(self, step: float, method: Method) -> bool:
        """Its rounds are steps in time too, of which the last alone is reported."""

        def one_round(_: float) -> bool:
            configure(self.ops, self.plan.tolerance, NEWMARK, "Transient")
            return self.solve(step / 10, method)

        settled = self.relaxation.run(one_round)
        configure(self.ops, self.plan.tolerance, NEWMARK, "Transient")
        return settled

    def solve(self, step: float, method: Method) -> bool:
        """The method feels only the mean of the ground's acceleration at a step's two ends, so that is made exact.

        A step may then span several samples and miss no impulse. Only relative accelerations show the device.
        """
        gained = self.ground.velocity(self.now.time + step) - self.ground.velocity(self.now.time)
        applied = 2 * gained / step - self.applied
        self.ops.updateParameter(SHAKE_TAG, applied)
        converge_to(self.ops, self.plan, self.tolerance, method.iterations)
        self.ops.algorithm(*method.algorithm)
        if self.ops.analyze(1, step) == 0:
            self.applied = applied
            self.before, self.now = self.now, self.read(step)
            return True
        # Hysteretic keeps the tangent of a failed step. A tiny elastic one, made to fail too, leaves sound ones.
        self.ops.test("NormUnbalance", 0.0, 1)
        self.ops.algorithm("ModifiedNewton", "-initial")
        self.ops.analyze(1, step / 100)
        return False

    def read(self, step: float) -> Instant:
        ops, was, ground = self.ops, self.now, self.ground
        ops.reactions("-dynamic")  # at a free joint, what the elements' own forces leave unbalanced
        mean = (ground.velocity(was.time + step) - ground.velocity(was.time)) / step
        put_in = kinetic = damped = absorbed = 0.0
        for node, mass in self.masses.items():
            velocity, acceleration = ops.nodeVel(node, 1), ops.nodeAccel(node, 1) + self.applied
            damping = self.mass_damping * mass * velocity
            resisting = ops.nodeReaction(node, 1) - mass * acceleration - damping
            joint = Joint(ops.nodeDisp(node, 1) - self.rest[node], velocity, acceleration, damping, resisting)
            earlier, self.joints[node] = self.joints[node], joint
            moved = (joint.displacement - earlier.displacement) / 1000  # so that newtons give kN mm
            put_in -= mass * mean * moved
            kinetic += mass * velocity**2 / 2000
            damped += (earlier.damping_force + damping) / 2 * moved
            absorbed += (earlier.resisting_force + resisting) / 2 * moved
        floors = self.dynamics.floors
        sways = [0.0, *(sum(share * self.joints[node].displacement for node, share in floor) for floor in floors)]
        return Instant(
            time=was.time + step,
            ground=ground.acceleration(was.time + step) / G,
            roof=sways[-1],
            shear=-sum(ops.nodeReaction(node, 1) for node in self.supports) / 1000,
            input_energy=was.input_energy + put_in,
            kinetic_energy=kinetic,
            damped_energy=was.damped_energy + damped,
            absorbed_energy=was.absorbed_energy + absorbed,
            drifts=[(sways[n + 1] - sways[n]) / height for n, height in enumerate(self.plan.storey_heights)],
            accelerations=[self.floor_acceleration(floor) for floor in floors],
        )

    def floor_acceleration(self, floor: list[tuple[int, float]]) -> float:
        """A floor without mass has none that can be told."""
        return sum(share * self.joints[node].acceleration for node, share in floor if self.masses[node]) / G

    def next_step(self, before: Instant, taken: float) -> float:
        """From the last step's error, dt² Δa / 12, and from how hard the ground is about to shake.

        OpenSees cannot take back a converged step, so the ground is read ahead.
        """
        dynamics, at = self.dynamics, self.now.time
        changes = [0.0, *(G * (a - b) for a, b in zip(self.now.accelerations, before.accelerations, strict=True))]
        jerk = max(
            abs(changes[n + 1] - changes[n]) / taken / (height * self.peaks[n])
            for n, height in enumerate(self.plan.storey_heights)
        )
        # It is nil at every turn, which is no place for a long step, so it is remembered for a while.
        self.jerk = max(jerk, self.jerk * math.exp(-FORGETTING * self.omega * taken), 1e-12)
        # An error in phase lives on until it is damped out. It matters only if strong shaking comes in that time.
        finer, damping = dynamics.refinement, max(dynamics.damping, LEAST_DAMPING)
        coming = self.ground.soon(at, REMEMBERED / damping * dynamics.period)
        easing = max(1.0, STRONG / max(coming, 0.1)) ** 2
        care = min(1.0, math.sqrt(damping / USUAL_DAMPING))
        by_error = easing * care * (12 * STEP_ERROR / self.jerk) ** (1 / 3) / finer
        active = ACTIVE_ANGLE * easing / math.sqrt(max(self.ground.soon(at, dynamics.period), 1e-3))
        by_ground = min(active, LONGEST_ANGLE) / self.omega / finer
        shortest = SHORTEST_ANGLE / self.omega / finer
        recovering = 2 * taken if taken < 0.99 * self.step else GROWTH * taken
        return min(max(by_error, shortest), by_ground, recovering)

    def follow_the_walls(self) -> None:
        """A fixed damping on the masses would be a growing ratio as the walls soften, and make the building safer.

        So it falls with the secant frequency at the greatest sway, as far as that of the bare frame.
        """
        sway = sum(self.masses[node] * joint.displacement**2 for node, joint in self.joints.items())
        if sway > self.greatest_sway:
            self.greatest_sway = sway
            work = sum(joint.resisting_force * joint.displacement for joint in self.joints.values())
            softened = math.sqrt(max(work, 0.0) / sway) / self.omega
            lowest = self.dynamics.period / self.dynamics.bare_period
            if (wanted := max(softened, lowest) * self.dynamics.mass_damping) < 0.98 * self.mass_damping:
                self.damp(wanted)

    def damp(self, on_masses: float) -> None:
        self.mass_damping = on_masses
        self.ops.rayleigh(on_masses, 0.0, 0.0, 0.0)
        for tag in self.dynamics.segments:
            self.ops.setElementRayleighDampingFactors(tag, 0.0, 0.0, self.dynamics.stiffness_damping, 0.0)


# ---- The analysis ------------------------------------------------------------------------------------------------


ops = load_opensees()

PLAN = Plan(
    floor_nodes=[1, 5, 9],
    storey_heights=[3400.0, 3000.0],
    direction=1,
    target_drift=0.025,
    max_storey_drift=0.06,
    stop_at_strength=0.2,
    least_steps=1,
    refinement=1,
    time_limit=1800.0,
    tolerance=3.8,
    first_peak_drift=0.002,
    kinks=[(85, 0, -2.468024381, -7.051498231), (87, 0, -2.269250961, -6.483574173)],
    limits=[(2, 0, -1.802705859, 'column 1 of storey 1 in frame Street, north'),
        (4, 0, -2.700380971, 'column 1 of storey 1 in frame Street, north'),
        (6, 0, -1.802705859, 'column 1 of storey 1 in frame Street, north'),
        (9, 0, -1.802705859, 'column 2 of storey 1 in frame Street, north'),
        (11, 0, -2.700380971, 'column 2 of storey 1 in frame Street, north'),
        (13, 0, -1.802705859, 'column 2 of storey 1 in frame Street, north'),
        (16, 0, -1.796444254, 'column 1 of storey 1 in frame inner'),
        (18, 0, -2.679480102, 'column 1 of storey 1 in frame inner'),
        (20, 0, -1.796444254, 'column 1 of storey 1 in frame inner'),
        (23, 0, -1.796444254, 'column 2 of storey 1 in frame inner'),
        (25, 0, -2.679480102, 'column 2 of storey 1 in frame inner'),
        (27, 0, -1.796444254, 'column 2 of storey 1 in frame inner'),
        (44, 0, -1.832894951, 'column 1 of storey 2 in frame Street, north'),
        (46, 0, -2.580056261, 'column 1 of storey 2 in frame Street, north'),
        (48, 0, -1.832894951, 'column 1 of storey 2 in frame Street, north'),
        (51, 0, -1.832894951, 'column 2 of storey 2 in frame Street, north'),
        (53, 0, -2.580056261, 'column 2 of storey 2 in frame Street, north'),
        (55, 0, -1.832894951, 'column 2 of storey 2 in frame Street, north'),
        (58, 0, -1.84332606, 'column 1 of storey 2 in frame inner'),
        (60, 0, -2.596729648, 'column 1 of storey 2 in frame inner'),
        (62, 0, -1.84332606, 'column 1 of storey 2 in frame inner'),
        (65, 0, -1.84332606, 'column 2 of storey 2 in frame inner'),
        (67, 0, -2.596729648, 'column 2 of storey 2 in frame inner'),
        (69, 0, -1.84332606, 'column 2 of storey 2 in frame inner')],
)


def periods(count: int = 1) -> list[float]:
    # After build() both diagonals of a wall are stiff, so eigen alone is too short: first nudge one of them slack.
    configure(ops, PLAN.tolerance)
    ops.integrator("DisplacementControl", CONTROL_NODE, 1, PLAN.direction * 1e-6 * sum(PLAN.storey_heights))
    ops.analyze(1)
    solver = "-fullGenLapack" if len(ops.getNodeTags()) < 200 else "-genBandArpack"  # the second needs many masses
    return [2 * math.pi / math.sqrt(value) for value in ops.eigen(solver, count)]


DYNAMICS = Dynamics(
    floors=[[(5, 0.2272727273), (6, 0.2272727273), (7, 0.2727272727), (8, 0.2727272727)],
        [(9, 0.2272727273), (10, 0.2272727273), (11, 0.2727272727), (12, 0.2727272727)]],
    masses=[165.2116676, 161.2222319],
    segments=[1, 3, 5, 7, 8, 10, 12, 14, 15, 17, 19, 21, 22, 24, 26, 28, 29, 31, 33, 35, 36, 38, 40, 42, 43, 45, 47,
        49, 50, 52, 54, 56, 57, 59, 61, 63, 64, 66, 68, 70, 71, 73, 75, 77, 78, 80, 82, 84],
    period=0.2936263117,
    bare_period=0.6307735493,
    damping=0.05,
    mass_damping=1.783214769,
    stiffness_damping=0.003615422533,
    collapse_drift=0.1,
    free_vibration=3.784641296,
    refinement=1,
)
MOTION, DT, SCALE = 'wave-1.csv', 0.02, 1.0
ACCELERATIONS = [  # g
    0.0, 0.00033, 0.00244, 0.00698, 0.0129, 0.0174, 0.01684, 0.00801, -0.01032, -0.03634, -0.06495, -0.0885,
    -0.09857, -0.0883, -0.05463, -0.0, 0.06739, 0.13465, 0.18674, 0.20985, 0.19486, 0.13999, 0.05205, -0.05436,
    -0.1595, -0.2424, -0.28546, -0.27833, -0.22051, -0.12169, -0.0, 0.12169, 0.22051, 0.27833, 0.28546, 0.2424,
    0.1595, 0.05436, -0.05205, -0.13999, -0.19486, -0.20985, -0.18674, -0.13465, -0.06739, -0.0, 0.05463, 0.0883,
    0.09857, 0.0885, 0.06495, 0.03634, 0.01032, -0.00801, -0.01684, -0.0174, -0.0129, -0.00698, -0.00244, -0.00033,
    -0.0
]


def main() -> int:
    build()
    storeys = [f"storey_{number}_drift" for number in range(1, len(DYNAMICS.floors) + 1)]
    with open("history.csv", "w", encoding="utf-8") as history:
        print("time_s,ground_acceleration_g,roof_displacement_mm,base_shear_kN", *storeys, sep=",", file=history)

        def write_row(now: Instant) -> None:
            values = now.time, now.ground, now.roof, now.shear, *now.drifts
            print(*(f"{value + 0:.10g}" for value in values), sep=",", file=history)

        stop, reason = Shaker(ops, PLAN, DYNAMICS, Ground(DT, ACCELERATIONS, SCALE, DYNAMICS.period)).run(write_row)
    print(f"Stopped ({stop}): {reason}")
    return 3 if stop == "not-converged" else 0


if __name__ == "__main__":
    sys.exit(main())

# Checksum as exported, so that an edited copy is never replaced: e276908d
