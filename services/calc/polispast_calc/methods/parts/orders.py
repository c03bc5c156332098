"""What to write on a purchase order. Always in Russian, which is what the suppliers read.

The forms of the rope and the bolt were read in GOST 7667-80 and in parts lists. The others are
recalled, or this project's own where no standard gives one.
"""

from collections.abc import Callable
from functools import wraps
from typing import Annotated, Concatenate, Literal, NamedTuple, ParamSpec, TypeVar

from polispast_calc.engine import Limits, Part
from polispast_calc.engine.bill import OrderText
from polispast_calc.methods.parts.gearboxes import CLASS_CYCLES_PCT
from polispast_common.messages import format_number

_P = ParamSpec("_P")
_T = TypeVar("_T", bound=Part)

TO_CONFIRM = "уточнить"
"""Stands for a figure that no table holds."""
STEEL_HUBS = "полумуфты стальные"
"""For a pin coupling, whose maker would otherwise cast them in iron."""

_CONICAL_FROM_MM = 60
"""A crane motor's shaft end."""
_CYLINDRICAL, _CONICAL = 1, 3
"""The forms of a coupling's bore in GOST 21424-93."""
_USUAL_SHAFTS = ("валы с одной стороны", "выходной конец цилиндрический")

_FIGURES = {
    "power_kw": "{} кВт",
    "speed_rpm": "{} об/мин",
    "displacement_cm3": "{} см³",
    "pressure_mpa": "{} МПа",
    "max_torque_nm": "максимальный момент {} Н·м",
    "torque_nm": "{} Н·м",
    "ratio": "передаточное число {}",
    **{
        f"output_torque_{duty_class}_nm": f"{{}} Н·м при ПВ {cycle_pct} %"
        for duty_class, cycle_pct in CLASS_CYCLES_PCT.items()
    },
    "diameter_mm": "Ø{} мм",
    "breaking_force_kn": "разрывное усилие {} кН",
    "wheel_diameter_mm": "шкив Ø{} мм",
    "brake_wheel_mm": "шкив Ø{} мм",
    "bore_mm": "d {} мм",
    "outer_mm": "D {} мм",
    "width_mm": "B {} мм",
    "dynamic_rating_kn": "C {} кН",
    "static_rating_kn": "C0 {} кН",
}


# fmt: off
Climate = Literal[
    "У1", "У2", "У3", "У4", "УХЛ1", "УХЛ2", "УХЛ3", "УХЛ4",
    "ХЛ1", "ХЛ2", "ХЛ3", "ХЛ4", "Т1", "Т2", "Т3", "Т4",
]
# fmt: on
Voltage = Annotated[float, Limits(100, 1000)]


class Site(NamedTuple):
    """Where the machine will work."""

    supply_v: float = 380
    climate: str = "У2"
    """To GOST 15150."""


def figure(value: float | None) -> str:
    return format_number(value, "ru", 6) if value else TO_CONFIRM


def of_part(
    noun: str, *options: str
) -> Callable[[Callable[Concatenate[_T, _P], str]], Callable[Concatenate[_T, _P], str]]:
    """For the order of a catalog's row. A part of the user's own is ordered as they describe it.

    `options` are the fields of a `Site` that the row is made for.
    """

    def decorate(of_row: Callable[Concatenate[_T, _P], str]) -> Callable[Concatenate[_T, _P], str]:
        @wraps(of_row)
        def order(part: _T, /, *args: _P.args, **kwargs: _P.kwargs) -> str:
            if part.origin != "custom":
                text = f"{noun} {of_row(part, *args, **kwargs)}"
                return OrderText(text, _variant(options, (*args, *kwargs.values())))
            return part.designation or f"{noun}: {_stated_figures(part)}"

        return order

    return decorate


def _variant(options: tuple[str, ...], arguments: tuple[object, ...]) -> dict[str, object]:
    """How the order departs from the usual one. Item keys hold this, its words included."""
    variant: dict[str, object] = {}
    for one in arguments:
        if isinstance(one, Site):
            chosen = (name for name in options if getattr(one, name) != getattr(Site(), name))
            variant |= {name: _word(getattr(one, name)) for name in chosen}
        elif isinstance(one, str) and one not in _USUAL_SHAFTS:
            variant[one] = True
    return variant


def _word(option: str | float) -> str:
    return option if isinstance(option, str) else figure(option)


def _stated_figures(part: Part) -> str:
    numbers = {name: one for name, one in part.columns.items() if isinstance(one, int | float)}
    usual = [form.format(figure(numbers[n])) for n, form in _FIGURES.items() if n in numbers]
    return ", ".join(usual or [f"{name} {figure(value)}" for name, value in numbers.items()])


def _column(part: Part, name: str) -> str:
    return figure(part.columns.get(name))


def _standard(part: Part) -> str:
    standard: str = part.columns.get("standard") or ""
    return standard and f" {standard.replace('GOST', 'ГОСТ')}"


@of_part("Канат")
def rope(row: Part, length_m: float) -> str:
    """For goods, wire of mark В, preformed. Bright wire and right ordinary lay take no letter."""
    size = f"{_column(row, 'diameter_mm')}-Г-В-Н-{_column(row, 'grade_mpa')}"
    return f"{size}{_standard(row)}, {figure(length_m)} м"


@of_part("Заготовка крюка")
def hook(row: Part, *, long: bool, shank_length_mm: float | None = None) -> str:
    """Version 2 has the boss for a latch. `shank_length_mm` is for a shank longer than usual."""
    shank = f", хвостовик {figure(shank_length_mm)} мм" if shank_length_mm else ""
    return f"{row.designation}{'Б' if long else 'А'}-2{_standard(row)}{shank}"


def latch(hook: Part) -> str:
    return f"Замок предохранительный к крюку {hook.designation or TO_CONFIRM} ГОСТ 12840-2011"


@of_part("Подшипник")
def bearing(row: Part) -> str:
    return f"{row.designation}{_standard(row)}"


@of_part("Болт")
def bolt(row: Part, diameter_mm: float, length_mm: float) -> str:
    return f"М{figure(diameter_mm)}-6g×{figure(length_mm)}.58 ГОСТ 7798-70"


def washer(diameter_mm: float) -> str:
    return f"Шайба {figure(diameter_mm)} 65Г ГОСТ 6402-70"


def key(width_mm: float, height_mm: float, length_mm: float) -> str:
    return f"Шпонка {'×'.join(map(figure, (width_mm, height_mm, length_mm)))} ГОСТ 23360-78"


def thimble(rope_diameter_mm: float) -> str:
    return f"Коуш для каната {figure(rope_diameter_mm)} мм ГОСТ 2224-93"


def rope_clip(rope_diameter_mm: float) -> str:
    return f"Зажим для каната {figure(rope_diameter_mm)} мм"


def sheave(
    diameter_mm: float, rope_diameter_mm: float, hub_length_mm: float, bore_mm: float
) -> str:
    return (
        f"Блок Ø{figure(diameter_mm)} для каната {figure(rope_diameter_mm)} мм, "
        f"ступица {figure(hub_length_mm)} мм, расточка {figure(bore_mm)} мм"
    )


@of_part("Двигатель", "supply_v", "climate")
def motor(row: Part, site: Site) -> str:
    cycle_pct = row.columns.get("duty_cycle_pct")
    duty = "S1" if cycle_pct == 100 else f"S3 {figure(cycle_pct)} %"
    mounting = {_CYLINDRICAL: "IM1001", _CONICAL: "IM1003"}.get(
        _shaft_form(row) or 0, f"исполнение {TO_CONFIRM}"
    )
    return (
        f"{row.designation} {site.climate}, {_column(row, 'power_kw')} кВт, "
        f"{_column(row, 'speed_rpm')} об/мин, {duty}, {_supply(site)}, {mounting}"
    )


@of_part("Гидромотор")
def hydraulic_motor(row: Part) -> str:
    return (
        f"{row.designation}, {_column(row, 'displacement_cm3')} см³, "
        f"{_column(row, 'pressure_mpa')} МПа"
    )


@of_part("Редуктор", "climate")
def gearbox(row: Part, site: Site, *shafts: str) -> str:
    """The assembly variant of GOST 20373 is never guessed: the wrong one cannot be fitted."""
    return "; ".join((f"{row.designation} {site.climate}", *shafts, f"вариант сборки {TO_CONFIRM}"))


@of_part("Тормоз", "supply_v", "climate")
def brake(row: Part, site: Site, setting_nm: float) -> str:
    return (
        f"{row.designation} {site.climate}, {_supply(site)}; "
        f"отрегулировать на {figure(setting_nm)} Н·м"
    )


@of_part("Муфта", "climate")
def brake_coupling(row: Part, site: Site, motor: Part, gearbox: Part, brake: Part) -> str:
    """A gearbox's input shaft is taken to be conical. The wheel is outside the standard."""
    motor_mm, gearbox_mm = _column(motor, "shaft_diameter_mm"), _column(gearbox, "input_shaft_mm")
    wheel = f"с тормозным шкивом {_wheel(brake)} на полумуфте редуктора"
    if not str(row.columns.get("series")).startswith("МУВП"):
        return f"{row.designation}, расточки {motor_mm} и {gearbox_mm} мм, {wheel}"
    halves = f"{motor_mm}-{figure(_shaft_form(motor))}-{gearbox_mm}-{_CONICAL}"
    return (
        f"упругая втулочно-пальцевая {_column(row, 'torque_nm')}-{halves} {site.climate} "
        f"ГОСТ 21424-93, {wheel}"
    )


def brake_wheel(brake: Part, gearbox: Part) -> str:
    return f"Шкив тормозной {_wheel(brake)}, расточка {_column(gearbox, 'input_shaft_mm')} мм"


@of_part("Муфта")
def gear_coupling(row: Part, first_bore_mm: float | None, second_bore_mm: float | None) -> str:
    """Н is a cylindrical bore."""
    if row.columns.get("series") != "МЗ":
        return f"{row.designation}, расточки {figure(first_bore_mm)} и {figure(second_bore_mm)} мм"
    bores = (f"Н{figure(mm)}" if mm else TO_CONFIRM for mm in (first_bore_mm, second_bore_mm))
    return f"{row.designation.replace('-', '')}-{'-'.join(bores)} ГОСТ 5006-55"


@of_part("Муфта", "climate")
def pin_coupling(
    row: Part, site: Site, first_bore_mm: float | None, second_bore_mm: float | None, *notes: str
) -> str:
    """With cylindrical bores, and no brake wheel."""
    halves = "-".join(
        f"{figure(mm)}-{figure(mm and _CYLINDRICAL)}" for mm in (first_bore_mm, second_bore_mm)
    )
    size = f"{_column(row, 'torque_nm')}-{halves}"
    return ", ".join((f"упругая втулочно-пальцевая {size} {site.climate} ГОСТ 21424-93", *notes))


def backstop(peak_torque_nm: float) -> str:
    return (
        f"Останов на вал приводного барабана, пиковый момент {figure(peak_torque_nm)} Н·м, "
        f"расточку {TO_CONFIRM}"
    )


@of_part("Труба")
def tube(row: Part, length_m: float) -> str:
    return f"{row.designation.replace('x', '×')}{_standard(row)}, {figure(length_m)} м"


@of_part("Швеллер")
def channel(row: Part, length_m: float) -> str:
    return f"{row.designation.replace('U', 'У')} ГОСТ 8240-89, {figure(length_m)} м"


def anchor_bolt(diameter_mm: float, depth_mm: float) -> str:
    """Its length depends on the base plate, which is not designed."""
    return (
        f"Болт фундаментный М{figure(diameter_mm)} ГОСТ 24379.1-2012, "
        f"заделка {figure(depth_mm)} мм, длину {TO_CONFIRM}"
    )


def concrete(volume_m3: float) -> str:
    return f"Бетон тяжёлый, {figure(round(volume_m3, 2))} м³, класс {TO_CONFIRM}"


def _supply(site: Site) -> str:
    return f"{figure(site.supply_v)} В, 50 Гц"


def _wheel(brake: Part) -> str:
    return f"Ø{_column(brake, 'wheel_diameter_mm')}×{_column(brake, 'wheel_width_mm')}"


def _shaft_form(motor: Part) -> int | None:
    if motor.columns.get("kind") == "general":
        return _CYLINDRICAL
    if shaft_mm := motor.columns.get("shaft_diameter_mm"):
        return _CONICAL if shaft_mm >= _CONICAL_FROM_MM else _CYLINDRICAL
    return None
