"""The hydraulic drive: motor, gearbox and brake. The flow sets the speed."""

from collections.abc import Callable, Iterator
from functools import cache
from heapq import merge
from operator import attrgetter
from typing import Annotated, NamedTuple

from polispast_calc.engine import (
    Calculation,
    Limits,
    Part,
    Reads,
    Screen,
    Sheet,
    formula,
    select,
)
from polispast_calc.engine.catalog.lookup import mass_of, none_stocked
from polispast_calc.engine.maths import CM3_PER_L, S_PER_MIN, not_above, pi, up
from polispast_calc.methods.common.quantities import Factor, NotNegative
from polispast_calc.methods.common.related_inputs import warn_unused
from polispast_calc.methods.common.scope import MACHINE_ONLY, enter_scope
from polispast_calc.methods.hoist.drive import demand as drive
from polispast_calc.methods.hoist.drive.demand import (
    Demand,
    Drive,
    DriveInput,
    Efficiency,
    FastShaft,
    coupling_factor_of,
    demand_at_drum,
    feel_load,
    gear_down,
    gearboxes_of,
)
from polispast_calc.methods.hoist.drive.output import Output, join_drum, state_output
from polispast_calc.methods.hoist.drive.purchase import list_drive
from polispast_calc.methods.hoist.drive.ratio_window import HIGH_RATIO, Pairs, Window
from polispast_calc.methods.parts.brakes import Brake, brakes_for
from polispast_calc.methods.parts.gearboxes import Gearbox, Gearboxes

_MOTOR_COLUMNS = (
    "displacement_cm3",
    "pressure_mpa",
    "max_pressure_mpa",
    "speed_rpm",
    "volumetric_efficiency",
    "mechanical_efficiency",
)


class HydraulicMotor(Part, table="hydraulic_motors"):
    displacement_cm3: float
    pressure_mpa: float
    max_pressure_mpa: float
    speed_rpm: float
    volumetric_efficiency: float
    mechanical_efficiency: float


class HydraulicInput(DriveInput):
    motor: Annotated[HydraulicMotor | None, Reads(*_MOTOR_COLUMNS)] = None
    working_pressure_mpa: Annotated[float, Limits(at_most=45)] | None = None
    line_loss_mpa: NotNegative | None = None
    pump_efficiency: Efficiency | None = None
    pump_flow_l_min: float | None = None
    coupling_factor: Annotated[Factor | None, MACHINE_ONLY] = None


class Supply(NamedTuple):
    working_pressure_mpa: float
    line_loss_mpa: float
    pump_efficiency: float


def design_hydraulic_drive(sheet: Sheet, given: HydraulicInput) -> Drive:
    machine = enter_scope(sheet, given.scope)
    demand = demand_at_drum(sheet, given)
    supply = state_supply(sheet)
    output = output_of(sheet, given, demand) if machine else None
    brakes = brakes_for(sheet.catalog, given.brake, demand.duty_cycle_pct)
    gearboxes = gearboxes_of(sheet, given, demand)
    motors = hydraulic_motors(sheet, given)
    window_of = ratio_windows(sheet, given, demand, supply, brakes)
    strong = gearboxes.strong(demand.gearbox_torque_nm)
    fitting = strong
    if output and not given.screening:
        fitting = fitting_gearboxes(sheet, gearboxes, demand, output)
    overloaded = not not_above(demand.gearbox_torque_nm, gearboxes.highest_rating_nm)

    def check(sheet: Sheet, pair: tuple[HydraulicMotor, Gearbox]) -> Drive:
        drive = work_out_drive(sheet, given, demand, supply, brakes, *pair)
        if output and (drum_coupling := join_drum(sheet, output, pair[1])):
            drive.parts["drum_coupling"] = drum_coupling
        return drive

    def worth_trying() -> Iterator[tuple[HydraulicMotor, Gearbox]]:
        if fitting and not overloaded:
            yield from Pairs(fitting, motors, window_of, _order).passing()
        kinds = [strong, fitting] if fitting and fitting != strong else [strong]
        failing = (Pairs(kind, motors, window_of, _order).least_bad(overloaded) for kind in kinds)
        yield from merge(*failing, key=_order)

    chosen = select(sheet, worth_trying(), check, patience=1)
    if machine:  # no table holds a hydraulic motor's flange and shaft
        sheet.not_made("motor_bore", part="motor")
        sheet.not_made("motor_clearance", part="motor")
        sheet.not_made("brake_clearance", part="brake")
    list_drive(sheet, given, chosen)
    return chosen


def output_of(sheet: Sheet, given: HydraulicInput, demand: Demand) -> Output:
    if given.drum_support == "gearbox":
        warn_unused(sheet, "coupling_factor")
        return state_output(sheet, given, demand, 0)
    return state_output(sheet, given, demand, coupling_factor_of(sheet, demand))


def fitting_gearboxes(
    sheet: Sheet, gearboxes: Gearboxes, demand: Demand, output: Output
) -> list[Gearbox]:
    """For each ratio, the lightest that is strong enough and can be joined to the drum."""
    takes_drum = Screen[Gearbox](
        lambda sheet, gearbox: join_drum(sheet, output, gearbox),
        key=attrgetter("output_shaft_mm", "output_radial_load_n", "output_pocket_mm"),
    )
    by_ratio: dict[float, Gearbox] = {}
    for gearbox in gearboxes.every_strong(demand.gearbox_torque_nm):
        if gearbox.ratio not in by_ratio and takes_drum.passes(sheet, gearbox):
            by_ratio[gearbox.ratio] = gearbox
    return list(by_ratio.values())


def state_supply(sheet: Sheet) -> Supply:
    return Supply(
        sheet.rule("working_pressure_mpa"),
        sheet.rule("line_loss_mpa"),
        sheet.rule("pump_efficiency"),
    )


def hydraulic_motors(sheet: Sheet, given: HydraulicInput) -> tuple[HydraulicMotor, ...]:
    if motor := given.motor:
        if max(motor.volumetric_efficiency, motor.mechanical_efficiency) > 1:
            motor.refuse("too_large", "An efficiency cannot exceed 1.")
        return (motor,)
    if motors := sheet.catalog.rows(HydraulicMotor):
        return motors
    raise none_stocked("motor", HydraulicMotor.table)


def _order(pair: tuple[HydraulicMotor, Gearbox]) -> tuple[float, float, float]:
    motor, gearbox = pair
    return mass_of(gearbox) + mass_of(motor), motor.displacement_cm3, gearbox.ratio


def work_out_drive(
    sheet: Sheet,
    given: HydraulicInput,
    demand: Demand,
    supply: Supply,
    brakes: tuple[Brake, ...],
    motor: HydraulicMotor,
    gearbox: Gearbox,
) -> Drive:
    sheet.part("motor", motor)
    specific_torque_cm3 = torque_for_pressure(sheet, motor)
    available_torque_nm = sheet.step(
        "available_torque_nm",
        lambda: specific_torque_cm3 * min(supply.working_pressure_mpa, motor.pressure_mpa),
    )
    sheet.step(
        "required_ratio",
        lambda: demand.gearbox_torque_nm / (available_torque_nm * demand.gearbox_efficiency),
    )
    shaft = gear_down(sheet, given, demand, gearbox)
    motor_pressure_mpa = check_pressure(sheet, demand, supply, motor, shaft, specific_torque_cm3)
    flow_l_min = check_speed(sheet, given, demand, motor, gearbox.ratio)
    pump_pressure_mpa = sheet.step(
        "pump_pressure_mpa", lambda: motor_pressure_mpa + supply.line_loss_mpa
    )
    pump_power_kw = sheet.step(
        "pump_power_kw",
        lambda: pump_power(pump_pressure_mpa, flow_l_min, supply.pump_efficiency),
    )
    brake, required_brake_torque_nm = select_brake(sheet, brakes, demand, shaft)
    return Drive(
        {"motor": motor, "gearbox": gearbox, "brake": brake},
        demand.required_power_kw,
        pump_power_kw,
        gearbox.ratio,
        given.hoist_speed_m_min,
        min(up(required_brake_torque_nm, 1), brake.torque_nm),
        demand.brakes,
    )


def torque_for_pressure(sheet: Sheet, motor: HydraulicMotor) -> float:
    return sheet.step(
        "specific_torque_cm3",
        lambda: specific_torque(motor.displacement_cm3, motor.mechanical_efficiency),
        result=False,
    )


def check_pressure(
    sheet: Sheet,
    demand: Demand,
    supply: Supply,
    motor: HydraulicMotor,
    shaft: FastShaft,
    specific_torque_cm3: float,
) -> float:
    """Returns the pressure that lifts the load."""
    motor_pressure_mpa = sheet.step(
        "motor_pressure_mpa", lambda: shaft.static_torque_nm / specific_torque_cm3
    )
    sheet.check("motor_pressure", lambda: motor_pressure_mpa <= motor.pressure_mpa)
    sheet.check("working_pressure", lambda: motor_pressure_mpa <= supply.working_pressure_mpa)
    sheet.check(
        "test_pressure",
        lambda: (
            demand.test_load_factor * motor_pressure_mpa + supply.line_loss_mpa
            <= motor.max_pressure_mpa
        ),
    )
    return motor_pressure_mpa


def check_speed(
    sheet: Sheet, given: HydraulicInput, demand: Demand, motor: HydraulicMotor, ratio: float
) -> float:
    """Returns the flow that it takes."""
    motor_speed_rpm = sheet.step("motor_speed_rpm", lambda: demand.drum_speed_rpm * ratio)
    sheet.limit("motor_speed", lambda: motor_speed_rpm <= motor.speed_rpm)
    sheet.limit("gearbox_speed", lambda: motor_speed_rpm <= demand.max_gearbox_speed_rpm)
    flow_l_min = sheet.step(
        "flow_l_min",
        lambda: flow(motor.displacement_cm3, motor_speed_rpm, motor.volumetric_efficiency),
    )
    if pump_flow_l_min := given.pump_flow_l_min:
        sheet.limit("pump_flow", lambda: flow_l_min <= pump_flow_l_min)
    sheet.copy("actual_speed_m_min", given.hoist_speed_m_min)
    return flow_l_min


def select_brake(
    sheet: Sheet, brakes: tuple[Brake, ...], demand: Demand, shaft: FastShaft
) -> tuple[Brake, float]:
    """It stands for any spring-applied brake of that torque. Returns the torque too."""
    required_brake_torque_nm = sheet.step(
        "required_brake_torque_nm", lambda: demand.brake_factor * shaft.holding_torque_nm
    )

    def check(sheet: Sheet, brake: Brake) -> Brake:
        sheet.part("brake", brake)
        sheet.check("brake_rating", lambda: required_brake_torque_nm <= brake.torque_nm)
        return brake

    return select(sheet, brakes, check), required_brake_torque_nm


def ratio_windows(
    sheet: Sheet, given: HydraulicInput, demand: Demand, supply: Supply, brakes: tuple[Brake, ...]
) -> Callable[[HydraulicMotor], Window]:
    """For a motor, the ratios at which it passes each check, with the strongest brake."""
    strongest = (max(brakes, key=attrgetter("torque_nm")),)

    def under_load(ratio: float) -> Callable[[HydraulicMotor], list[float]]:
        trial = sheet.scratch(kept=False)
        shaft = feel_load(trial, given, demand, ratio)
        select_brake(trial, strongest, demand, shaft)

        def utilisations(motor: HydraulicMotor) -> list[float]:
            check_pressure(trial, demand, supply, motor, shaft, torque_for_pressure(trial, motor))
            return _shares(trial)

        return utilisations

    at_high, at_twice = under_load(HIGH_RATIO), under_load(2 * HIGH_RATIO)
    turning = sheet.scratch(kept=False)

    def window_of(motor: HydraulicMotor) -> Window:
        check_speed(turning, given, demand, motor, 1)
        return Window.through(at_high(motor), at_twice(motor), _shares(turning))

    return cache(window_of)


def _shares(trial: Sheet) -> list[float]:
    return [value / limit for _, value, _, limit, _, _, _, _ in trial.judged.values()]


@formula
def specific_torque(displacement_cm3: float, mechanical_efficiency: float) -> float:
    """A cubic centimetre is a newton-metre for each megapascal."""
    return displacement_cm3 * mechanical_efficiency / (2 * pi)


@formula
def pump_power(pressure_mpa: float, flow_l_min: float, efficiency: float) -> float:
    return pressure_mpa * flow_l_min / (S_PER_MIN * efficiency)


@formula
def flow(displacement_cm3: float, speed_rpm: float, volumetric_efficiency: float) -> float:
    return displacement_cm3 * speed_rpm / (CM3_PER_L * volumetric_efficiency)


HYDRAULIC_HOIST_DRIVE = Calculation(
    "hydraulic-hoist-drive",
    HydraulicInput,
    design_hydraulic_drive,
    group="hoist",
    example=drive.EXAMPLE,
    uses=drive.SCOPES,
)
