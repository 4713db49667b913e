"""The account of a route's earthworks."""

from core.design.earthworks import Quantities
from core.display.accounts.account import Account, Conversion, Step
from core.display.tables import Table
from core.display.units import UNIT_SYSTEMS, Unit, UnitSystem
from core.study.alternative import Alternative


def earthworks_unit(units: UnitSystem) -> Unit:
    return Unit(f"M {units.volume.symbol}", 1e6 * units.volume.size, 3, digits=3)


def earthworks_account(works: Quantities, option: Alternative, units: UnitSystem) -> Account:
    volume_m3, unit = works.cut_m3 + works.fill_m3, earthworks_unit(units)
    values = {"V_c": works.cut_m3, "V_f": works.fill_m3}
    working: list[Step | Table | str] = [Step("cut-and-fill", "volume", volume_m3 / 1e6, values)]
    if works.tunnel_m or works.bridge_m:
        tunnel, bridge = map(units.distance.text, (works.tunnel_m, works.bridge_m))
        working.append(f"The line also has {tunnel} of tunnel and {bridge} of bridge.")
    if hillside := option.line.hillside:
        working.append(f"The terrain has cells of {units.length.text(hillside.cell_m)}.")
    conversion = Conversion(volume_m3, earthworks_unit(UNIT_SYSTEMS["si"]), unit)
    figure = unit.text(volume_m3)
    return Account("Cut and fill", figure, option.name, "cut-and-fill", working, conversion)
