"""Small files of each format, and ways to look at the lines that are read from them."""

import json
from io import BytesIO

import numpy as np
import pytest
import xlsxwriter

from tests.support import line_from

GRADES = "From (m),To (m),Grade (‰)|0,1200,5|1200,2000,-10"


def read(text, **flags):
    """Read a table, or a dict of tables by file name, whose rows are parted by |."""
    if isinstance(text, dict):
        return line_from({name: each.replace("|", "\n") for name, each in text.items()}, **flags)
    return line_from(text.replace("|", "\n"), **flags)


def is_the_line(line):
    """Up 6 m in 1,200 m, then down 8 m in 800 m."""
    profile = line.profile
    return profile.at_m == pytest.approx([0, 1200, 2000]) and np.diff(
        profile.height_m
    ) == pytest.approx([6, -8])


def stretches(steps, plain):
    ends = zip(steps.edges_m, steps.edges_m[1:], steps.values, strict=False)
    return [(round(a), round(b), round(value, 1)) for a, b, value in ends if value != plain]


def stations(line):
    return [(station.name, station.at_m) for station in line.stations]


def notes(line):
    return " ".join(line.notes)


def notes_from(text, **flags):
    return notes(line_from(text, **flags))


def workbook(sheets, prepare=lambda book: None):
    content = BytesIO()
    with xlsxwriter.Workbook(content, {"strings_to_numbers": True}) as book:
        for name, text in sheets.items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(text.split("|")):
                sheet.write_row(number, 0, row.split(","))
        prepare(book)
    return content.getvalue()


POINTS = "<PVI>0 100</PVI>{}<PVI>2000 98</PVI>"


def landxml(profile=None, plan="", more="", unit='Metric linearUnit="meter"', name="A"):
    profile = POINTS.format("<PVI>1200 106</PVI>") if profile is None else profile
    return (
        f'<LandXML><Units><{unit}/></Units><Alignments><Alignment name="{name}" staStart="0">'
        f"<CoordGeom>{plan}</CoordGeom>{more}<Profile><ProfAlign>{profile}</ProfAlign></Profile>"
        "</Alignment></Alignments></LandXML>"
    )


def ifc(unit="$", more=""):
    size = 1000 if unit == ".MILLI." else 1
    vertical = [
        (0, 1100, 100, 0.005, 0.005),
        (1100, 200, 105.5, 0.005, -0.01),
        (1300, 700, 105, -0.01, -0.01),
        (2000, 0, 98, 0, 0),
    ]
    plan = [(0, 0, 500), (0, -600, 100), (-600, -600, 1400), (0, 0, 0)]
    text = [
        "ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4X3_ADD2'));ENDSEC;DATA;",
        f"#1=IFCSIUNIT(*,.LENGTHUNIT.,{unit},.METRE.);#2=IFCUNITASSIGNMENT((#1));",
        "#3=IFCALIGNMENT('x',$,'It''s \\X2\\8C37\\X0\\; #9',$,$,$,$,$); /* a ' comment; */",
        "#4=IFCALIGNMENTHORIZONTAL('x',$,$,$,$,$,$);#5=IFCALIGNMENTVERTICAL('x',$,$,$,$,$,$);",
        "#6=IFCRELNESTS('x',$,$,$,#3,(#4,#5));",
        "#7=IFCRELNESTS('x',$,$,$,#5,(#10,#11,#12,#13));#8=IFCRELNESTS('x',$,$,$,#4,(#14,#15,#16,#17));",
        *(f"#{10 + i}=IFCALIGNMENTSEGMENT('x',$,$,$,$,$,$,#{20 + i});" for i in range(8)),
    ]
    for i, (*lengths, first, last) in enumerate(vertical):
        numbers = ",".join(f"{size * each:.6E}" for each in lengths)
        text.append(
            f"#{20 + i}= IfcAlignmentVerticalSegment($,$,{numbers},\n{first},{last},$,.X.);"
        )
    for i, lengths in enumerate(plan):
        numbers = ",".join(f"{size * each}." for each in lengths)
        text.append(f"#{24 + i}=IFCALIGNMENTHORIZONTALSEGMENT($,$,$,0.,{numbers},$,.X.);")
    return "\n".join([*text, more, "ENDSEC;END-ISO-10303-21;"])


def referent(number, along_m, **properties):
    n, names = number, [f"#{number + 7 + i}" for i in range(len(properties))]
    return "".join(
        [
            f"#{n}=IFCREFERENT('x',$,$,$,$,#{n + 1},$,.STATION.);",
            f"#{n + 1}=IFCLINEARPLACEMENT($,#{n + 2},$);",
            f"#{n + 2}=IFCAXIS2PLACEMENTLINEAR(#{n + 3},$,$);",
            f"#{n + 3}=IFCPOINTBYDISTANCEEXPRESSION(IFCLENGTHMEASURE({along_m}.),$,$,$,$);",
            f"#{n + 4}=IFCRELNESTS('x',$,$,$,#3,(#{n}));",
            f"#{n + 5}=IFCRELDEFINESBYPROPERTIES('x',$,$,$,(#{n}),#{n + 6});",
            f"#{n + 6}=IFCPROPERTYSET('x',$,$,$,({','.join(names)}));",
            *(
                f"{name}=IFCPROPERTYSINGLEVALUE('{key}',$,IFCLENGTHMEASURE({value}.),$);"
                for name, (key, value) in zip(names, properties.items(), strict=True)
            ),
        ]
    )


# A tenth of a degree along the equator, in 20 steps, over a hill 200 m high.
EQUATOR = [(i / 200, 0, 300 - 20 * abs(i - 10)) for i in range(21)]
TRACKS = {
    "gpx segments": "<gpx><trk><trkseg>{}</trkseg><trkseg>{}</trkseg></trk></gpx>".format(
        *(
            "".join(f'<trkpt lon="{x}" lat="{y}"><ele>{z}</ele></trkpt>' for x, y, z in part)
            for part in (EQUATOR[:8], EQUATOR[7:])
        )
    ),
    "gpx route": "<gpx><rte>{}</rte></gpx>".format(
        "".join(
            f'<rtept lon="{x}" lat="{y}"><ele>{z}</ele></rtept>'
            if z % 100 == 0
            else f'<rtept lon="{x}" lat="{y}"></rtept>'
            for x, y, z in EQUATOR
        )
    ),
    "kml": "<kml><Placemark><LineString>{}</LineString></Placemark></kml>".format(
        "<coordinates>" + "\n".join(f"{x}, {y},{z}" for x, y, z in EQUATOR) + "</coordinates>"
    ),
    "kml track": '<kml xmlns:gx="x"><Placemark><gx:Track>{}</gx:Track></Placemark></kml>'.format(
        "".join(f"<gx:coord>{x} {y} {z}</gx:coord>" for x, y, z in EQUATOR)
    ),
    "geojson": json.dumps({"coordinates": [EQUATOR[:5], EQUATOR[5:]], "type": "MultiLineString"}),
    "geojson out of order": json.dumps(
        {"type": "MultiLineString", "coordinates": [EQUATOR[5:12], EQUATOR[:10:-1], EQUATOR[:6]]}
    ),
    "geojson pieces": json.dumps(
        {
            "type": "FeatureCollection",
            "features": [
                {"geometry": {"type": "LineString", "coordinates": part}}
                for part in (EQUATOR[:8], EQUATOR[7:])
            ],
        }
    ),
}

RADII = {"position": "m", "radius at start": "m", "radius at end": "m"}
TRACK = {
    "altitude": {"unit": "m", "value": 300},
    "stops": {"unit": "km", "values": [0, 1.2, 3]},
    "speed limits": {"units": {"position": "m", "velocity": "m/s"}, "values": [[0, 20], [900, 10]]},
    "gradients": {"units": {"position": "m", "slope": "%"}, "values": [[0, 1], [2000, -0.5]]},
    "curvatures": {
        "units": RADII,
        "values": [
            [0, "infinity", "infinity"],
            [100, "infinity", 400],
            [200, 400, -200],
            [500, -250, -250],
            [2900, -250, "infinity"],
        ],
    },
}
