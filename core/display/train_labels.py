"""The words for each key of a train file."""

# The unit that each ending of a key stands for. The longest ending that fits is used.
_UNITS = {
    "kgf_per_cm2": "kgf/cm²",
    "kgf_per_t": "kgf/t",
    "kgf_per_t_km": "kgf/t a km",
    "kmh_per_s": "km/h/s",
    "kmh": "km/h",
    "m_per_t": "m/t",
    "kcal_per_unit": "kcal a unit",
    "kg_per_m2_h": "kg/m²/h",
    "kcal_per_kg": "kcal/kg",
    "lb_per_ft2_h": "lb/ft²/h",
    "kg_per_ps_h": "kg/PS·h",
    "kg_per_h": "kg/h",
    "l_per_h": "l/h",
    "lb_per_ft3": "lb/ft³",
    "kg_per_kg": "kg/kg",
    "kg_per_l": "kg/l",
    "kg_per_kwh": "kg/kWh",
    "m2": "m²",
    "ft2": "ft²",
    "kn": "kN",
    "kw": "kW",
    "ps": "PS",
    "a": "A",
    "volts": "V",
    "ohms": "Ω",
}
_UNITS |= {symbol: symbol for symbol in ("t", "m", "mm", "in", "psi", "s", "l")}
# By key, with or without its unit. Any other key is its own label.
_LABELS = {
    "acceleration": "Acceleration in the diagram",
    "max_acceleration": "Most acceleration in the run",
    "max": "Most deceleration",
    "max_speed": "Top speed",
    "min_radius": "Least radius",
    "light_rail": "On light rails",
    "braking": "Braking rate",
    "starting": "Starting resistance",
    "started": "Starting ends at",
    "standard": "Standard load",
    "driver": "Driving wheel",
    "vehicle": "One vehicle",
    "for_mass": "For a mass of",
    "tunnel": "In tunnels, with no formula",
    "tunnel_resistance": "Tunnels",
    "curve_resistance": "Curves",
    "powering_resistance": "Engine, under power",
    "coasting_resistance": "Engine, coasting",
    "train_resistance": "Whole train, added",
    "consumption": "In the run",
    "co2": "CO₂",
    "idle": "Idle time",
    "banked": "Banked fire",
    "table": "Voltage of the table",
    "line": "Line voltage",
    "motor": "Resistance of a motor",
    "useful": "Useful heat",
    "indicated": "Indicated, not at the rim",
    "engine_k": "k of the engine",
    "water_t": "Water carried",
    "coal_t": "Coal carried",
    "coal_kcal_per_kg": "Heat of coal",
    "steam_kcal_per_kg": "Heat of steam",
    "steam_lb_per_ft3": "Density of steam",
}
_LABELS_AND_UNITS = {
    "kmh_kn": ("Speed and effort", "km/h and kN"),
    "kmh_kn_a": ("One motor's speed, effort and current", "km/h, kN and A"),
    "rpm_nm": ("Engine speed and torque", "rpm and N·m"),
    "l_per_kwh": ("Fuel at the rim", "l/kWh"),
    "kgf_per_t_km": ("For the tunnel's length", "kgf/t a km"),
    "lbf_per_ton_degree": ("For each degree", "lbf/ton"),
}
_COEFFICIENTS = ("a", "b", "c", "k", "f0", "f2")
_LABELS_IN_A_LIST = {
    "effort": "tractive effort",
    "light_rail_kmh": "speed on light rails",
    "consumption": "consumption",
    "fuel": "fuel in the diagram",
    "powering_resistance": "resistance",
    "coasting_resistance": "coasting resistance",
    "curve_resistance": "curve resistance",
    "tunnel_resistance": "tunnel resistance",
    "train_resistance": "train resistance",
}


def label_and_unit(key: str) -> tuple[str, str]:
    if key in _LABELS_AND_UNITS:
        return _LABELS_AND_UNITS[key]
    if key in _COEFFICIENTS:
        return key, ""
    ending = max((suffix for suffix in _UNITS if key.endswith(f"_{suffix}")), key=len, default="")
    stem = key.removesuffix(f"_{ending}") if ending else key
    label = _LABELS.get(key) or _LABELS.get(stem) or stem.replace("_", " ").capitalize()
    return label, _UNITS.get(ending, "")


def describe_figures(paths: list[str]) -> str:
    """Dotted paths in a few words, such as "Engine: mass, length; gauge"."""
    labels_by_owner: dict[str, list[str]] = {}
    for path in paths:
        *parents, key = path.split(".")
        owner = parents[-1].replace("_", " ") if parents else ""
        label = _LABELS_IN_A_LIST.get(key) or label_and_unit(key)[0]
        if label[1:2].islower():  # A symbol such as CO₂ keeps its capital.
            label = label[0].lower() + label[1:]
        labels_by_owner.setdefault(owner, []).append(label)
    groups = []
    for owner, labels in labels_by_owner.items():
        listed = ", ".join(labels)
        groups.append(f"{owner}: {listed}" if owner else listed)
    text = "; ".join(groups)
    return text[:1].upper() + text[1:]
