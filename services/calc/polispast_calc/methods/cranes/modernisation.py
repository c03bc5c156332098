"""A new machine against its base, by reduced costs at the new machine's output.

Money has no unit in a name, so a formula that holds a price for a kilogram, an hour or a tonne is
marked empirical.
"""

from typing import Annotated, NamedTuple

from polispast_calc.engine import Calculation, Input, Limits, Refusal, Sheet
from polispast_calc.methods.common.quantities import Fraction, NotNegative
from polispast_calc.methods.common.related_inputs import needed, warn_unused

G_PER_KG = 1000


class Machine(Input):
    price: float
    annual_output_t: float
    delivery_factor: Annotated[float, Limits(1, 2)] = 1
    service_life_years: float = 10
    annual_time_h: Annotated[float, Limits(at_most=8784)] | None = None
    engine_power_kw: float | None = None
    engine_use: Fraction = 1
    specific_fuel_g_kwh: float | None = None
    fuel_price: float | None = None
    hourly_cost: NotNegative = 0
    other_annual_cost: NotNegative = 0


class ModernisationInput(Input):
    base: Machine
    new: Machine
    capital_rate: Annotated[float, Limits(0, 1)] | None = None


class Costs(NamedTuple):
    capital: float
    annual_cost: float
    reduced_cost: float


def compare_machines(sheet: Sheet, given: ModernisationInput) -> None:
    capital_rate = sheet.rule("capital_rate")
    base_capital, base_annual_cost, base_reduced_cost = cost(
        sheet, "base", given.base, capital_rate
    )
    new_capital, new_annual_cost, new_reduced_cost = cost(sheet, "new", given.new, capital_rate)
    base_annual_output_t, new_annual_output_t = (
        given.base.annual_output_t,
        given.new.annual_output_t,
    )
    sheet.step(
        "annual_effect",
        lambda: (base_reduced_cost - new_reduced_cost) * new_annual_output_t,
        empirical=True,
    )
    sheet.check("worthwhile", lambda: new_reduced_cost <= base_reduced_cost)
    annual_saving = sheet.step(
        "annual_saving",
        lambda: base_annual_cost * (new_annual_output_t / base_annual_output_t) - new_annual_cost,
    )
    extra_capital = sheet.step(
        "extra_capital",
        lambda: new_capital - base_capital * (new_annual_output_t / base_annual_output_t),
    )
    if annual_saving > 0:
        sheet.step("payback_years", lambda: max(0, extra_capital) / annual_saving)
    else:
        sheet.null("payback_years")


def cost(sheet: Sheet, name: str, machine: Machine, capital_rate: float) -> Costs:
    if machine.engine_power_kw is None:
        hours = () if machine.hourly_cost else ("annual_time_h",)
        warn_unused(sheet, "engine_use", "specific_fuel_g_kwh", "fuel_price", *hours, within=name)
    try:
        with sheet.prefixed(f"{name}_"):
            return yearly_costs(sheet, machine, capital_rate)
    except Refusal as refusal:
        refusal.field = f"{name}.{refusal.field}".rstrip(".")
        raise


def yearly_costs(sheet: Sheet, machine: Machine, capital_rate: float) -> Costs:
    capital = sheet.step("capital", lambda: machine.price * machine.delivery_factor)
    fuel_cost = cost_of_fuel(sheet, machine)
    if machine.hourly_cost:
        needed(machine, "annual_time_h", "hourly_cost")
    annual_time_h = machine.annual_time_h or 0.0
    annual_cost = sheet.step(
        "annual_cost",
        lambda: (
            capital / machine.service_life_years
            + fuel_cost
            + machine.hourly_cost * annual_time_h
            + machine.other_annual_cost
        ),
        empirical=True,
    )
    sheet.step("unit_cost", lambda: annual_cost / machine.annual_output_t, empirical=True)
    reduced_cost = sheet.step(
        "reduced_cost",
        lambda: (annual_cost + capital_rate * capital) / machine.annual_output_t,
        empirical=True,
    )
    return Costs(capital, annual_cost, reduced_cost)


def cost_of_fuel(sheet: Sheet, machine: Machine) -> float:
    engine_power_kw = machine.engine_power_kw
    if engine_power_kw is None:
        return sheet.copy("fuel_cost", 0.0)
    specific_fuel_g_kwh = needed(machine, "specific_fuel_g_kwh", "engine_power_kw")
    fuel_price = needed(machine, "fuel_price", "engine_power_kw")
    annual_time_h = needed(machine, "annual_time_h", "engine_power_kw")
    fuel_kg = sheet.step(
        "fuel_kg",
        lambda: (
            engine_power_kw * machine.engine_use * specific_fuel_g_kwh * annual_time_h / G_PER_KG
        ),
        result=False,
    )
    return sheet.step("fuel_cost", lambda: fuel_kg * fuel_price, empirical=True)


MODERNISATION_EFFECT = Calculation(
    "modernisation-effect",
    ModernisationInput,
    compare_machines,
    group="cranes",
    example={
        "base": {"price": 1_000_000, "annual_output_t": 100_000, "other_annual_cost": 500_000},
        "new": {"price": 1_200_000, "annual_output_t": 110_000, "other_annual_cost": 480_000},
    },
)
