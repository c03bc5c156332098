"""The electric drive: motor, gearbox, couplings and brake."""

from polispast_calc.engine import (
    Calculation,
    Screen,
    Sheet,
    select,
)
from polispast_calc.methods.common.drive_parts import pair_up
from polispast_calc.methods.common.related_inputs import warn_unused
from polispast_calc.methods.common.scope import enter_scope
from polispast_calc.methods.hoist.drive import demand as drive
from polispast_calc.methods.hoist.drive.braking import (
    Fitting,
)
from polispast_calc.methods.hoist.drive.clearance import (
    Room,
)
from polispast_calc.methods.hoist.drive.demand import (
    Demand,
    Drive,
    coupling_factor_of,
    demand_at_drum,
    gearboxes_of,
)
from polispast_calc.methods.hoist.drive.gearbox_search import GearboxSearch, Geared, gearbox_for
from polispast_calc.methods.hoist.drive.heating import state_cycle
from polispast_calc.methods.hoist.drive.output import state_output
from polispast_calc.methods.hoist.drive.purchase import list_drive
from polispast_calc.methods.hoist.drive.starting import StartTerms
from polispast_calc.methods.hoist.drive.train import (
    ElectricInput,
    Machine,
    Terms,
    check_speed,
    ratio_needed,
    work_out_drive,
)
from polispast_calc.methods.parts.brakes import brakes_for
from polispast_calc.methods.parts.motors import Motor, motors_for, rated_for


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
        search = GearboxSearch(given, demand, terms, terms.machine, pairs, gearboxes)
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


HOIST_DRIVE = Calculation(
    "hoist-drive",
    ElectricInput,
    design_electric_drive,
    group="hoist",
    example=drive.EXAMPLE,
    uses=drive.SCOPES,
)
