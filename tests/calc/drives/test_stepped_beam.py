"""The beam against the handbooks' closed forms, and against finite elements where it is stepped."""

import random
from fractions import Fraction
from itertools import pairwise
from math import degrees, hypot, pi

import pytest
from pytest import approx

from polispast_calc.methods.drives.stepped_beam import Beam, Load, Stretch, total
from tests.calc.direct import answer

SPAN, FORCE = 600, 4000
EI = 210_000 * pi * 50**4 / 64


def uniform(*loads):
    beam = Beam((0, SPAN), loads)
    stations = sorted({0, SPAN, *(load.at_mm for load in loads)})
    return beam, beam.bend([Stretch(*ends, 50) for ends in pairwise(stations)])


def test_a_force_at_mid_span():
    beam, bent = uniform(Load(300, -FORCE))
    assert beam.reactions_n == approx((FORCE / 2, FORCE / 2))
    assert beam.moment_nm(300) == approx(FORCE * SPAN / 4 / 1000)
    assert bent[300] == approx((-FORCE * SPAN**3 / (48 * EI), 0), abs=1e-12)
    assert bent[0] == approx((0, -FORCE * SPAN**2 / (16 * EI)))


def test_a_force_off_the_middle():
    a, b = 150, 450
    beam, bent = uniform(Load(a, -FORCE))
    assert beam.reactions_n == approx((FORCE * b / SPAN, FORCE * a / SPAN))
    assert bent[a].deflection_mm == approx(-FORCE * a**2 * b**2 / (3 * EI * SPAN))
    assert bent[SPAN].slope_rad == approx(FORCE * a * (SPAN**2 - a**2) / (6 * EI * SPAN))


@pytest.mark.parametrize(("at_mm", "near_mm"), [(SPAN + 120, SPAN), (-120, 0)])
def test_an_overhung_force(at_mm, near_mm):
    beam, bent = uniform(Load(at_mm, -FORCE))
    assert sorted(beam.reactions_n) == approx([-FORCE * 120 / SPAN, FORCE * (1 + 120 / SPAN)])
    assert beam.moment_nm(near_mm) == approx(-FORCE * 0.12)
    assert bent[at_mm].deflection_mm == approx(-FORCE * 120**2 * (SPAN + 120) / (3 * EI))
    assert abs(bent[near_mm].slope_rad) == approx(FORCE * 120 * SPAN / (3 * EI))


def test_a_couple_at_mid_span():
    beam, bent = uniform(Load(300, 0, couple_nm=90))
    assert beam.reactions_n == approx((-150, 150))
    assert (beam.moment_nm(300), beam.moment_nm(300, beyond=True)) == approx((-45, 45))
    assert abs(bent[300].slope_rad) == approx(90_000 * SPAN / (12 * EI))
    assert abs(bent[0].slope_rad) == approx(90_000 * SPAN / (24 * EI))


def test_a_force_of_unknown_direction_adds_in_full():
    assert total([3, -4, -2, 1]) == 8


def by_elements(nodes, diameters, supports, forces, couples):
    """The stiffness method with cubic elements, in exact fractions: (deflection, slope) by node.

    A couple that adds to the moments beyond it turns the beam clockwise.
    """
    size = 2 * len(nodes)
    rows = [[Fraction(0)] * (size + 1) for _ in range(size)]
    for index, ((start, end), diameter) in enumerate(zip(pairwise(nodes), diameters, strict=True)):
        h = Fraction(end - start)
        element = (
            (12, 6 * h, -12, 6 * h),
            (6 * h, 4 * h * h, -6 * h, 2 * h * h),
            (-12, -6 * h, 12, -6 * h),
            (6 * h, 2 * h * h, -6 * h, 4 * h * h),
        )
        for i in range(4):
            for j in range(4):
                rows[2 * index + i][2 * index + j] += diameter**4 * element[i][j] / h**3
    for index, node in enumerate(nodes):
        rows[2 * index][-1], rows[2 * index + 1][-1] = forces.get(node, 0), -couples.get(node, 0)
        if node in supports:
            rows[2 * index] = [Fraction(column == 2 * index) for column in range(size + 1)]
    for i in range(size):
        for below in range(i + 1, min(i + 4, size)):
            share = rows[below][i] / rows[i][i]
            rows[below] = [a - share * b for a, b in zip(rows[below], rows[i], strict=True)]
    moved = [Fraction(0)] * size
    for i in reversed(range(size)):
        known = sum(rows[i][j] * moved[j] for j in range(i + 1, size))
        moved[i] = (rows[i][-1] - known) / rows[i][i]
    moved = [float(one) / (210_000 * pi / 64) for one in moved]
    return {node: moved[2 * index : 2 * index + 2] for index, node in enumerate(nodes)}


@pytest.mark.parametrize("seed", range(12))
def test_a_stepped_shaft_bends_as_finite_elements_say(seed):
    """Its seats and journals adjoin, so that the outline is plain to see."""
    pick = random.Random(seed)
    count = pick.randint(3, 7)
    journals = sorted(pick.sample(range(count), 2))
    nodes, diameters, seats, supports = [pick.randrange(-200, 200)], [], [], []
    for index in range(count):
        half, diameter = pick.randint(10, 60), pick.randint(30, 90)
        if index in journals:
            half, diameter = 10, 50
        middle = nodes[-1] + half
        nodes += [middle, middle + half]
        diameters += [diameter] * 2
        if index in journals:
            supports.append(middle)
            continue
        forces = ("vertical_force_n", "horizontal_force_n", "axial_force_n")
        seats.append(
            {"position_mm": middle, "kind": "shoulder", "length_mm": 2 * half}
            | {"diameter_mm": diameter, "radius_mm": pick.randint(-150, 150)}
            | {name: pick.randint(-5000, 5000) for name in forces}
            | {"coupling_force_n": pick.choice((0, 900))}
        )
    bearing = {"kind": "deep_groove_ball", "bore_mm": 50, "width_mm": 20}
    bearing |= {"dynamic_rating_kn": 60, "static_rating_kn": 40}
    sent = {"speed_rpm": 100, "supports_mm": supports, "seats": seats}
    body = answer("shaft-assembly", sent | {"bearings": {"bearing": bearing}})

    def of(name):
        return {seat["position_mm"]: seat[name] for seat in seats}

    couples = {at: force * of("radius_mm")[at] for at, force in of("axial_force_n").items()}
    sets = [(of("vertical_force_n"), couples), (of("horizontal_force_n"), {})]
    sets += [({at: force}, {}) for at, force in of("coupling_force_n").items() if force]
    vertical, horizontal, *alone = (by_elements(nodes, diameters, supports, *one) for one in sets)

    places = {f"seat_{number}": seat["position_mm"] for number, seat in enumerate(seats, 1)}
    places |= dict(zip(("first_journal", "second_journal"), supports, strict=True))
    for name, at in places.items():
        deflection, slope = (
            hypot(vertical[at][k], horizontal[at][k]) + sum(abs(one[at][k]) for one in alone)
            for k in (0, 1)
        )
        results = body["sections"][name]["results"]
        assert results["deflection_mm"] == approx(deflection, rel=1e-8, abs=1e-11), name
        assert results["slope_deg"] == approx(degrees(slope), rel=1e-8), name
