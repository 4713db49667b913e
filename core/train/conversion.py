"""What Gradeline supplies for a train that is converted from another program's file."""

from typing import Any

from pydantic import BaseModel

from core.errors import listed
from core.train.spec import FORMAT

Document = dict[str, Any]

CURVE_K = 699.0  # AREMA's 0.8 lb/ton a degree, for standard gauge
TUNNEL_KGF_PER_T = 2.0


def complete_document(document: Document, origin: str) -> Document:
    """Add the sources, and estimates of curve and tunnel resistance, which are never read."""
    assumed = {
        "curve_resistance": {"formula": "inverse-radius", "k": CURVE_K},
        "tunnel_kgf_per_t": TUNNEL_KGF_PER_T,
    }
    note = (
        f"No curve or tunnel resistance comes from the train file, so {CURVE_K:g}/R (AREMA) and "
        f"{TUNNEL_KGF_PER_T:g} N/kN (JNR, 1959) are taken."
    )
    given = ["engine", "load", "braking_kmh_per_s", "rotating_mass_factor"]
    sources = [
        {"figures": given, "basis": "derived", "note": origin},
        {"figures": list(assumed), "basis": "estimated", "note": note},
    ]
    notes = [*document["notes"], note]
    return {"format": FORMAT, **document, **assumed, "sources": sources, "notes": notes}


def payload_load(mass_t: float) -> Document:
    """A load that adds weight, but neither length nor resistance."""
    resistance = {"formula": "per-tonne"}
    return {"name": "payload", "standard_t": mass_t, "length_m_per_t": 0, "resistance": resistance}


def unknown_key_notes(*entries: BaseModel) -> list[str]:
    """A note that lists any unknown keys, as one may be a misspelling of a key that matters."""
    keys = sorted({key for entry in entries for key in entry.model_extra or ()})
    return [f"Keys of the train file left unread: {listed(keys, 10)}."] if keys else []
