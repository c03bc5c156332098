"""The electric drive: motor, gearbox, couplings and brake."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from math import inf
from operator import attrgetter
from typing import Annotated, NamedTuple, cast

from polispast_calc.engine import (
    Calculation,
    Limits,
    Part,
    Reads,
    Refusal,
    Screen,
    Sheet,
    select,
)
from polispast_calc.engine.catalog.lookup import mass_of
from polispast_calc.engine.maths import PCT_PER_ONE, S_PER_MIN, W_PER_KW, g_m_s2, not_above, pi, sum
from polispast_calc.engine.sheet import MUST_PASS, Outdone
from polispast_calc.methods.common.bearing_rating import LoadStep
from polispast_calc.methods.common.drive_parts import Pairs, deviation, pair_up
from polispast_calc.methods.common.quantities import Factor
from polispast_calc.methods.common.related_inputs import warn_unused
from polispast_calc.methods.common.scope import MACHINE_ONLY, enter_scope
from polispast_calc.methods.hoist.drive import demand as drive
from polispast_calc.methods.hoist.drive.braking import (
    Braking,
    Fitting,
    Stop,
    rotating_inertia,
    select_brake_and_coupling,
)
from polispast_calc.methods.hoist.drive.clearance import (
    Layout,
    Room,
    clear_brake,
    clear_motor,
    has_room,
    settle_layout,
)
from polispast_calc.methods.hoist.drive.demand import (
    Demand,
    Drive,
    DriveInput,
    FastShaft,
    coupling_factor_of,
    demand_at_drum,
    feel_load,
    gear_down,
    gearboxes_of,
)
from polispast_calc.methods.hoist.drive.heating import Cycle, check_heating, state_cycle
from polispast_calc.methods.hoist.drive.output import Output, join_drum, state_output
from polispast_calc.methods.hoist.drive.purchase import list_drive
from polispast_calc.methods.hoist.drive.starting import Start, StartTerms, check_start
from polispast_calc.methods.parts.brakes import brakes_for
from polispast_calc.methods.parts.couplings import Coupling
from polispast_calc.methods.parts.gearboxes import Gearbox, Gearboxes
from polispast_calc.methods.parts.motors import Motor, MotorKind, motors_for, rated_for
from polispast_common.messages import Message

_MOTOR_COLUMNS = ("power_kw", "speed_rpm", "max_torque_nm", "rotor_inertia_kg_m2")
_GEARBOX_FITS = {
    "pedestal": ("input_shaft_mm", "output_shaft_mm"),
    "gearbox": ("input_shaft_mm", "output_radial_load_n", "output_pocket_mm"),
}
"""By the drum's support, the columns that each make one check."""


class ElectricInput(DriveInput):
    motor: Annotated[Motor | None, Reads(*_MOTOR_COLUMNS)] = None
    motor_kind: MotorKind = "crane_wound"
    coupling: Annotated[Coupling | None, Reads("torque_nm", "inertia_kg_m2")] = None
    brake_torque_nm: float | None = None
    speed_tolerance_pct: Annotated[float, Limits(at_most=50)] | None = None
    coupling_factor: Factor | None = None
    inertia_factor: Annotated[float, Limits(1, 2)] | None = None
    start_torque_factor: Annotated[float, Limits(1.1, 3)] | None = None
    max_start_time_s: float | None = None
    max_braking_time_s: float | None = None
    max_acceleration_m_s2: float | None = None
    drum_envelope_mm: Annotated[float | None, MACHINE_ONLY] = None
    layout: Annotated[Layout | None, MACHINE_ONLY] = None
    brake_reach_mm: Annotated[float | None, MACHINE_ONLY] = None
    min_clearance_mm: Annotated[float | None, Limits(at_least=10), MACHINE_ONLY] = None
    gearbox_peak_factor: Annotated[float | None, Limits(1, 3), MACHINE_ONLY] = None
    min_brake_setting: Annotated[float | None, Limits(0, 1), MACHINE_ONLY] = None
    heating_cycle_pct: Annotated[float | None, Limits(at_most=100), MACHINE_ONLY] = None
    starts_per_h: Annotated[float | None, Limits(at_most=1200), MACHINE_ONLY] = None
    load_steps: Annotated[tuple[LoadStep, ...] | None, MACHINE_ONLY] = None
    start_current_factor: Annotated[float | None, Limits(1, 10), MACHINE_ONLY] = None


class Machine(NamedTuple):
    """What the scope `machine` adds to the terms."""

    output: Output
    cycle: Cycle
    fitting: Fitting
    room: Room
    gearbox_peak_factor: float
    gearbox_mass_ratio: float


class Terms(NamedTuple):
    """The coefficients and limits that every candidate is worked out with."""

    speed_tolerance_pct: float
    coupling_factor: float
    inertia_factor: float
    max_braking_time_s: float
    start: StartTerms
    machine: Machine | None


Geared = tuple[Motor, Gearbox]

_ratio = attrgetter("ratio")


def design_electric_drive(sheet: Sheet, given: ElectricInput) -> Drive:
    enter_scope(sheet, given.scope)
    demand = demand_at_drum(sheet, given)
    terms = state_terms(sheet, given, demand)
    motors = motors_to_try(sheet, given, demand)
    gearboxes = gearboxes_of(sheet, given, demand)
    brakes = brakes_for(sheet.catalog, given.brake, demand.duty_cycle_pct)
    pairs = pair_up(sheet.catalog, brakes, given.coupling)
    tolerance_pct = terms.speed_tolerance_pct

    def gives_speed(sheet: Sheet, geared: Geared) -> None:
        motor, gearbox = geared
        check_speed(sheet, given, terms, ratio_needed(sheet, demand, motor), gearbox.ratio)

    def lightest_serves(sheet: Sheet, geared: Geared) -> Drive:
        return work_out_drive(sheet, given, demand, terms, pairs, *geared)

    geared = ((motor, gearbox_for(gearboxes, demand, motor, tolerance_pct)) for motor in motors)
    if terms.machine:
        search = _GearboxSearch(given, demand, terms, terms.machine, pairs, gearboxes)
        screens = [Screen(gives_speed), Screen(search.motor_copes)]
        chosen = select(sheet, geared, search.best_gearbox, screens=screens)
    else:
        chosen = select(sheet, geared, lightest_serves, screens=[Screen(gives_speed)])
    if chosen.parts["motor"].columns.get("kind") == "crane_wound":
        warn_unused(sheet, "start_current_factor")
    if given.motor and given.motor.columns.get("kind") != given.motor_kind:
        warn_unused(sheet, "motor_kind")
    list_drive(sheet, given, chosen)
    return chosen


def motors_to_try(
    sheet: Sheet, given: ElectricInput, demand: Demand, slowest: float = 1
) -> list[Motor]:
    if given.motor:
        return [rated_for(sheet.catalog, given.motor, demand.duty_cycle_pct)]
    return motors_for(
        sheet.catalog, given.motor_kind, demand.duty_cycle_pct, demand.required_power_kw, slowest
    )


class _GearboxSearch:
    """In a machine, a heavier gearbox than the lightest that is strong may be the one that fits."""

    def __init__(
        self,
        given: ElectricInput,
        demand: Demand,
        terms: Terms,
        machine: Machine,
        pairs: Pairs,
        gearboxes: Gearboxes,
    ) -> None:
        self._given, self._demand, self._terms, self._machine = given, demand, terms, machine
        self._pairs, self._gearboxes = pairs, gearboxes
        self._close: dict[Motor, list[Gearbox]] = {}

    def motor_copes(self, sheet: Sheet, geared: Geared) -> None:
        """With the highest ratio, which loads it least, and the lightest coupling."""
        motor, demand, terms = geared[0], self._demand, self._terms
        gearbox = max(self._candidates(geared), key=_ratio)
        shaft = feel_load(sheet, self._given, demand, gearbox.ratio)
        stop = load_motor(sheet, demand, terms, motor, gearbox, shaft)
        if motor.kind != "crane_wound" and self._given.start_current_factor is None:
            couplings = (one for _, alike in self._pairs for one in alike)
            lightest = min(couplings, key=attrgetter("inertia_kg_m2"))
            inertia_kg_m2 = rotating_inertia(sheet, demand, stop, lightest)
            start = check_start(sheet, demand, terms.start, stop, inertia_kg_m2)
            check_heating(sheet, self._machine.cycle, demand, motor, shaft, start)

    def best_gearbox(self, sheet: Sheet, geared: Geared) -> Drive:
        """The first that passes, unless one not much heavier is more fully checked, or compact."""
        given, demand, terms, motor = self._given, self._demand, self._terms, geared[0]

        def attempt(sheet: Sheet, gearbox: Gearbox) -> Drive:
            return work_out_drive(sheet, given, demand, terms, self._pairs, motor, gearbox)

        def motor_lifts(sheet: Sheet, gearbox: Gearbox) -> None:
            check_motor(sheet, demand, terms, motor, feel_load(sheet, given, demand, gearbox.ratio))

        def motor_stays_cool(sheet: Sheet, gearbox: Gearbox) -> None:
            shaft = feel_load(sheet, given, demand, gearbox.ratio)
            turn_fast_shaft(sheet, given, demand, terms, self._pairs, motor, gearbox, shaft)

        gearboxes = sorted(self._candidates(geared), key=partial(lightness, demand, motor))
        screens = [Screen(motor_lifts, key=_ratio)]
        if motor.kind != "crane_wound":  # its starting current often overheats it
            screens.append(Screen(motor_stays_cool, key=attrgetter("ratio", "input_shaft_mm")))
        best = sheet.scratch(sheet.headroom())
        drive = select(best, gearboxes, attempt, screens=screens)
        first = cast(Gearbox, drive.parts["gearbox"])
        heaviest_kg = self._machine.gearbox_mass_ratio * mass_of(first)
        later = [] if best.failures or given.screening else gearboxes[gearboxes.index(first) + 1 :]
        for gearbox in later:
            so_far = _standing(best, drive)
            if so_far == (0, False) or not not_above(mass_of(gearbox), heaviest_kg):
                break
            if self._at_best(sheet, motor, gearbox) < so_far:
                trial = sheet.scratch(MUST_PASS)
                with suppress(Outdone, Refusal):
                    other = attempt(trial, gearbox)
                    if _standing(trial, other) < so_far:
                        best, drive = trial, other
        sheet.adopt(best)
        return drive

    def _candidates(self, geared: Geared) -> list[Gearbox]:
        motor, lightest = geared
        if motor not in self._close:
            strong, tolerance_pct = self._gearboxes.every_strong, self._terms.speed_tolerance_pct
            self._close[motor] = close_gearboxes(strong, self._demand, motor, tolerance_pct) or [
                lightest
            ]
        return self._close[motor]

    def _at_best(self, sheet: Sheet, motor: Motor, gearbox: Gearbox) -> tuple[int, bool]:
        """Its standing, from what it states and from the room that it leaves."""
        columns, room = _GEARBOX_FITS[self._machine.output.drum_support], self._machine.room
        unstated = sum(gearbox.columns.get(column) is None for column in columns)
        if room.layout:
            return unstated, room.layout == "opposite_sides"
        aside = sheet.scratch(kept=False)
        if not has_room(room, clear_motor(aside, room, motor, gearbox)):
            return unstated, True
        shaft = feel_load(aside, self._given, self._demand, gearbox.ratio)
        least_nm = self._demand.brake_factor * shaft.holding_torque_nm
        brakes = [one for one, _ in self._pairs if not_above(least_nm, one.torque_nm)]
        if not brakes:
            return unstated, True
        smallest = min(brakes, key=lambda brake: brake.wheel_diameter_mm or inf)
        return unstated, not has_room(room, clear_brake(aside, room, gearbox, smallest, None))


def _standing(trial: Sheet, drive: Drive) -> tuple[int, bool]:
    """Of a drive that passes: the checks not made, then whether it is long."""
    return len(trial.not_checked), drive.layout == "opposite_sides"


def ratio_needed(sheet: Sheet, demand: Demand, motor: Motor) -> float:
    return sheet.step("required_ratio", lambda: motor.speed_rpm / demand.drum_speed_rpm)


def state_terms(sheet: Sheet, given: ElectricInput, demand: Demand) -> Terms:
    speed_tolerance_pct = sheet.rule("speed_tolerance_pct")
    coupling_factor = coupling_factor_of(sheet, demand)
    inertia_factor, max_braking_time_s = map(sheet.rule, ("inertia_factor", "max_braking_time_s"))
    start = StartTerms(*map(sheet.rule, StartTerms._fields))
    machine = None
    if given.scope == "machine":
        cycle = state_cycle(sheet, demand.duty, demand.duty_cycle_pct, given.load_steps)
        machine = Machine(
            state_output(sheet, given, demand, coupling_factor),
            cycle,
            Fitting(
                sheet.rule("min_brake_setting"),
                cycle.heating_cycle_pct,
                start.max_acceleration_m_s2,
            ),
            Room(
                given.layout,
                sheet.optional("drum_envelope_mm"),
                sheet.rule("min_clearance_mm"),
                demand.brakes,
            ),
            sheet.rule("gearbox_peak_factor"),
            sheet.rule("gearbox_mass_ratio"),
        )
    return Terms(
        speed_tolerance_pct, coupling_factor, inertia_factor, max_braking_time_s, start, machine
    )


def gearbox_for(
    gearboxes: Gearboxes, demand: Demand, motor: Motor, tolerance_pct: float
) -> Gearbox:
    """The lightest strong gearbox that gives the speed closely enough, or else the closest."""
    if close := close_gearboxes(gearboxes.strong, demand, motor, tolerance_pct):
        return min(close, key=lambda gearbox: lightness(demand, motor, gearbox))
    nearest = gearboxes.either_side(
        demand.gearbox_torque_nm, motor.speed_rpm / demand.drum_speed_rpm
    )
    return min(nearest, key=lambda gearbox: lightness(demand, motor, gearbox)[1])


def lightness(demand: Demand, motor: Motor, gearbox: Gearbox) -> tuple[float, float]:
    """Its mass, then its error of speed."""
    return mass_of(gearbox), abs(deviation(motor.speed_rpm / demand.drum_speed_rpm, gearbox.ratio))


def close_gearboxes(
    strong: Callable[[float, float, float], list[Gearbox]],
    demand: Demand,
    motor: Motor,
    tolerance_pct: float,
) -> list[Gearbox]:
    """Of the `strong` gearboxes, those with which this motor gives the speed closely enough."""
    required_ratio = motor.speed_rpm / demand.drum_speed_rpm
    margin = 1.001 * tolerance_pct / PCT_PER_ONE
    near = strong(
        demand.gearbox_torque_nm, required_ratio / (1 + margin), required_ratio / (1 - margin)
    )
    return [g for g in near if not_above(abs(deviation(required_ratio, g.ratio)), tolerance_pct)]


def work_out_drive(
    sheet: Sheet,
    given: ElectricInput,
    demand: Demand,
    terms: Terms,
    pairs: Pairs,
    motor: Motor,
    gearbox: Gearbox,
) -> Drive:
    machine = terms.machine
    sheet.part("motor", motor)
    required_ratio = ratio_needed(sheet, demand, motor)
    shaft = gear_down(sheet, given, demand, gearbox)
    sheet.limit("gearbox_speed", lambda: motor.speed_rpm <= demand.max_gearbox_speed_rpm)
    actual_speed_m_min = check_speed(sheet, given, terms, required_ratio, gearbox.ratio)
    ratio = gearbox.ratio
    sheet.step("actual_drum_speed_rpm", lambda: motor.speed_rpm / ratio, result=False)
    (brake, coupling, _, brake_torque_nm), start = turn_fast_shaft(
        sheet, given, demand, terms, pairs, motor, gearbox, shaft
    )
    parts: dict[str, Part] = {
        "motor": motor,
        "gearbox": gearbox,
        "coupling": coupling,
        "brake": brake,
    }

    layout = None
    if machine:
        gearbox_rating_nm = gearbox.rating_nm(demand.rating_class)
        gearbox_start_torque_nm = sheet.step(
            "gearbox_start_torque_nm",
            lambda: start.start_torque_nm * ratio * demand.gearbox_efficiency,
        )
        sheet.check(
            "gearbox_start_torque",
            lambda: gearbox_start_torque_nm <= machine.gearbox_peak_factor * gearbox_rating_nm,
        )
        if drum_coupling := join_drum(sheet, machine.output, gearbox):
            parts["drum_coupling"] = drum_coupling
        motor_clearance_mm = clear_motor(sheet, machine.room, motor, gearbox)
        brake_clearance_mm = clear_brake(sheet, machine.room, gearbox, brake, drum_coupling)
        layout = settle_layout(sheet, machine.room, motor_clearance_mm, brake_clearance_mm)
    return Drive(
        parts,
        demand.required_power_kw,
        motor.power_kw,
        gearbox.ratio,
        actual_speed_m_min,
        brake_torque_nm,
        demand.brakes,
        layout,
    )


def turn_fast_shaft(
    sheet: Sheet,
    given: ElectricInput,
    demand: Demand,
    terms: Terms,
    pairs: Pairs,
    motor: Motor,
    gearbox: Gearbox,
    shaft: FastShaft,
) -> tuple[Braking, Start]:
    """Motor, coupling and brake. Of the gearbox they feel only its ratio and its input shaft."""
    stop = load_motor(sheet, demand, terms, motor, gearbox, shaft)
    braking = select_brake_and_coupling(sheet, pairs, demand, stop, given.brake_torque_nm)
    start = check_start(sheet, demand, terms.start, stop, braking.rotating_inertia_kg_m2)
    if terms.machine:
        check_heating(sheet, terms.machine.cycle, demand, motor, shaft, start)
    return braking, start


def load_motor(
    sheet: Sheet, demand: Demand, terms: Terms, motor: Motor, gearbox: Gearbox, shaft: FastShaft
) -> Stop:
    angular_speed_rad_s = check_motor(sheet, demand, terms, motor, shaft)
    load_inertia_kg_m2 = sheet.step(
        "load_inertia_kg_m2", lambda: demand.load_n / g_m_s2 * shaft.travel_per_radian_m**2
    )
    coupling_torque_nm = sheet.step(
        "coupling_torque_nm", lambda: terms.coupling_factor * shaft.static_torque_nm
    )
    return Stop(
        motor,
        gearbox,
        shaft,
        angular_speed_rad_s,
        load_inertia_kg_m2,
        coupling_torque_nm,
        terms.inertia_factor,
        terms.max_braking_time_s,
        terms.machine.fitting if terms.machine else None,
    )


def check_motor(
    sheet: Sheet, demand: Demand, terms: Terms, motor: Motor, shaft: FastShaft
) -> float:
    """Returns its angular speed."""
    angular_speed_rad_s = sheet.step(
        "angular_speed_rad_s", lambda: 2 * pi * motor.speed_rpm / S_PER_MIN, result=False
    )
    static_power_kw = sheet.step(
        "static_power_kw", lambda: shaft.static_torque_nm * angular_speed_rad_s / W_PER_KW
    )
    sheet.check("motor_power", lambda: static_power_kw <= motor.power_kw)
    if sheet.outline is not None and motor.duty_cycle_pct:
        text = Message(
            "The motor's power is its rating at a duty cycle of {cycle} %.",
            cycle=motor.duty_cycle_pct,
        )
        sheet.remark(text)
    sheet.check(
        "motor_overload",
        lambda: (
            demand.test_load_factor * shaft.static_torque_nm
            <= terms.start.voltage_dip_factor * motor.max_torque_nm
        ),
    )
    return angular_speed_rad_s


def check_speed(
    sheet: Sheet, given: ElectricInput, terms: Terms, required_ratio: float, ratio: float
) -> float:
    """Returns the speed of the hook."""
    speed_deviation_pct = sheet.step(
        "speed_deviation_pct", lambda: deviation(required_ratio, ratio)
    )
    sheet.limit("speed_deviation", lambda: abs(speed_deviation_pct) <= terms.speed_tolerance_pct)
    return sheet.step(
        "actual_speed_m_min", lambda: given.hoist_speed_m_min * required_ratio / ratio
    )


HOIST_DRIVE = Calculation(
    "hoist-drive",
    ElectricInput,
    design_electric_drive,
    group="hoist",
    example=drive.EXAMPLE,
    uses=drive.SCOPES,
)
