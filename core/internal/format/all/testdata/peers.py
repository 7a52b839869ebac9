"""Reads every file in a folder with ezdxf, GDAL or Python's XML parser, and prints what they found as JSON."""

import collections
import json
import math
import pathlib
import sys
from xml.etree import ElementTree

import ezdxf
from ezdxf.lldxf.encoding import decode_dxf_unicode
from osgeo import ogr

ogr.UseExceptions()


def point(name, code, east, north, height=None):
    return {"name": name, "code": code, "east": east, "north": north, "height": height}


def plain(text):
    return decode_dxf_unicode(text).encode("utf-16", "surrogatepass").decode("utf-16")


def dxf_point(entity):
    texts, height = [], None
    for code, value in entity.get_xdata("BACKSIGHT"):
        if (code, value) == (1002, "{"):
            texts.append("")
        elif code == 1000:
            assert len(value) <= 255
            texts[-1] += value
        elif code == 1040:
            height = entity.dxf.location.z
    return point(*map(plain, texts), entity.dxf.location.x, entity.dxf.location.y, height)


def major_axis(polyline):
    corners = list(polyline.points())
    centre = sum(corners[1:], corners[0]) / len(corners)
    axis = max((corner - centre for corner in corners), key=abs)
    return abs(axis), math.atan2(axis.x, axis.y) % math.pi


def dxf(path):
    document = ezdxf.readfile(path)
    audit = document.audit()
    assert not audit.errors and not audit.fixes, [e.message for e in audit.errors + audit.fixes]
    model = document.modelspace()
    assert all(entity.dxf.layer in document.layers for entity in model)
    points = [dxf_point(entity) for entity in model.query("POINT")]

    source = ogr.Open(path)
    second = [f.geometry().GetPoint()[:2] for f in source.GetLayer() if f["Layer"] != "NOTES" and f.geometry().GetGeometryName() == "POINT"]
    assert set(second) == {(p["east"], p["north"]) for p in points}
    return {
        "unit": str(document.header["$INSUNITS"]),
        "points": points,
        "layers": collections.Counter(entity.dxf.layer for entity in model),
        "ellipses": [major_axis(e) for e in model.query('POLYLINE[layer=="ELLIPSES"]')],
        "notes": [plain(e.dxf.text) for e in model.query('TEXT[layer=="NOTES"]')],
    }


def geojson(path):
    source = ogr.Open(path)
    layer = source.GetLayer()
    system = layer.GetSpatialRef()
    return {
        "unit": system.GetLinearUnitsName() if system.IsLocal() else "degree",
        "points": [point(f["name"], f["code"], f.geometry().GetX(), f.geometry().GetY(), f["height"]) for f in layer],
    }


def landxml(path):
    root = ElementTree.parse(path).getroot()
    points = []
    for element in root.iterfind("{*}CgPoints/{*}CgPoint"):
        north, east, *height = map(float, element.text.split())
        points.append(point(element.get("name"), element.get("code"), east, north, *height))
    return {"unit": root.find("{*}Units/*").get("linearUnit"), "points": points}


readers = {".dxf": dxf, ".geojson": geojson, ".landxml": landxml}
print(json.dumps({p.name: readers[p.suffix](str(p)) for p in pathlib.Path(sys.argv[1]).iterdir()}))
