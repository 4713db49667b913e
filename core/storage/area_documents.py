"""The stored form of a study's areas. See documents.py."""

from core.line.areas import Area
from core.storage.line_documents import Document


def area_document(area: Area) -> Document:
    price = None if area.price_per_m2 is None else float(area.price_per_m2)
    return {"name": area.name, "crs": area.crs, "polygons": area.polygons, "price_per_m2": price}


def area_from(document: Document) -> Area:
    polygons = tuple(
        tuple(tuple((float(east), float(north)) for east, north in ring) for ring in polygon)
        for polygon in document["polygons"]
    )
    return Area(document["name"], document["crs"], polygons, document["price_per_m2"])
