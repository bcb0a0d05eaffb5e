"""Small products, drawn as assembled in millimetres with z up, whose contacts and order are known by construction."""

import numpy as np
import trimesh
from manifold3d import CrossSection, Manifold

from snugfit.geometry.cad import CadPart
from snugfit.geometry.solids import mesh_of


def block(x, y, bottom, top, at=(0, 0)):
    return Manifold.cube((x, y, top - bottom), center=True).translate((*at, (top + bottom) / 2))


def rod(diameter, bottom, top, at=(0, 0), chamfer=0.0, sides=32):
    """A negative chamfer flares both ends, for a hole."""
    radius, rise = diameter / 2, abs(chamfer)
    profile = [(0, bottom), (radius - chamfer, bottom), (radius, bottom + rise), (radius, top - rise)]
    profile += [(radius - chamfer, top), (0, top)]
    return CrossSection([np.array(list(dict.fromkeys(profile)), dtype=float)]).revolve(sides).translate((*at, 0))


def across(solid, height):
    """With its z axis along x, at this height."""
    return solid.rotate((0, 90, 0)).translate((0, 0, height))


def bushed_pin():
    return {
        "pin": rod(8, 2, 45, chamfer=0.5),
        "bush": rod(16, 2, 20) + rod(22, 20, 26) - rod(8.3, 0, 30),
        "housing": block(50, 40, -6, 20) - rod(16.3, 2, 21),
    }


def gearbox():
    teeth = sum((block(5, 3, 20, 28, (15, 0)).rotate((0, 0, 30 * i)) for i in range(12)), rod(28, 20, 28))
    return {
        "gear": teeth + rod(18, 28, 38) - rod(10.3, 0, 50),
        "shaft": rod(10, 5, 45, chamfer=0.5),
        "frame": block(60, 50, 0, 20) - rod(10.2, 5, 21),
    }


def lidded_box():
    return {
        "lid": block(44, 34, 25, 31) + block(37.6, 27.6, 19, 25),
        "weight": rod(12, 3, 16),
        "box": block(44, 34, 0, 25) - block(38, 28, 8, 26) - rod(12.4, 3, 9),
    }


def dowelled_plates():
    places = ((-18, 0), (18, 0))

    def drilled(solid, diameter, bottom):
        return solid - sum((rod(diameter, bottom, 50, at) for at in places), Manifold())

    return {
        "top": drilled(block(56, 30, 21, 27), 6.4, 0),
        "middle": drilled(block(56, 30, 15, 21), 6.4, 0),
        "left": rod(6, 3, 33, places[0], 0.5),
        "right": rod(6, 3, 33, places[1], 0.5),
        "bed": drilled(block(70, 44, 0, 15), 6.1, 3),
    }


def bolted_plates():
    return {
        "bolt": rod(8, 2, 29, (9, 0)) + rod(14, 29, 37, (9, 0)),
        "cover": block(40, 30, 23, 29) - rod(8.6, 0, 30, (9, 0)),
        "plate": block(40, 30, 15, 23) - rod(8.6, 0, 30, (9, 0)),
        "bed": block(60, 50, 0, 15) - rod(8.6, -1, 30, (9, 0)),
    }


def chain():
    """Two links that cannot part, on a bed that takes a pin."""
    link = block(30, 20, -2, 2) - block(22, 12, -3, 3)
    return {
        "bed": block(60, 40, -30, -10) - rod(6.2, -22, 0, (-22, 12)) + link.rotate((90, 0, 0)),
        "link": link.translate((21.5, 0, 0)),
        "pin": rod(6, -22, 10, (-22, 12)),
    }


def piston():
    """The pin goes through the piston sideways, which the barrel's wall forbids once the piston is in."""
    return {
        "barrel": rod(40, 0, 40) - rod(24.3, 5, 41),
        "piston": rod(24, 5, 55) - across(rod(6.2, -20, 8), 20),
        "pin": across(rod(6, -11, 8), 20),
    }


def in_metres(product, X=None):
    X = np.eye(4) if X is None else X
    return [CadPart(name, mesh_of(solid.scale((1e-3,) * 3)).transformed(X), name) for name, solid in product.items()]


def write_cad(path, product, X=None):
    """As GLB, which is in metres, or as 3MF in millimetres."""
    scene = trimesh.Scene()
    for part in in_metres(product, X):
        vertices = part.mesh.vertices * (1 if path.suffix == ".glb" else 1e3)
        scene.add_geometry(trimesh.Trimesh(vertices, part.mesh.faces), node_name=part.name, geom_name=part.name)
    scene.export(path)
    return path


def cross_pinned():
    """A needle too slim to stand, a disc that lies sunk in its well, and a pin from the side."""
    body = block(60, 40, 0, 30) - rod(4.2, 18, 31, (-18, 0)) - rod(20.4, 22, 31, (10, 0))
    return {
        "body": body - across(rod(8.3, 15, 31), 10),
        "needle": rod(4, 18, 63, (-18, 0)),
        "disc": rod(20, 22, 28, (10, 0)),
        "pin": across(rod(8, 15, 50), 10),
    }


def gear_train():
    """Two gears in mesh, a washer, and a shaft that goes right through the frame."""

    def gear(x, turn):
        teeth = sum((block(4, 2.4, 12, 20, (15, 0)).rotate((0, 0, 30 * i + turn)) for i in range(12)), rod(28, 12, 20))
        return (teeth - rod(8.3, 0, 50)).translate((x, 0, 0))

    return {
        "frame": block(80, 44, 0, 12) - rod(8.2, 2, 13, (-16, 0)) - rod(8.2, -1, 13, (16, 0)),
        "axle": rod(8, 2, 30, (-16, 0), 0.5),
        "spindle": rod(8, -5, 30, (16, 0), 0.5),
        "driver": gear(-16, 0),
        "idler": gear(16, 15),
        "washer": rod(16, 20, 22, (-16, 0)) - rod(8.4, 0, 50, (-16, 0)),
    }
