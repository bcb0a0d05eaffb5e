"""Loads the skill store into the database."""

from snugfit.documents.library import read_stock, stock_files
from snugfit.documents.source import KINDS
from snugfit.store.blobs import Blobs
from snugfit.store.documents import Documents


def load_stock(documents: Documents, uploads: Blobs) -> None:
    """A cell's meshes become uploads, so that what is stored never depends on where Snugfit is installed."""
    stock = []
    for kind in KINDS:
        for path in stock_files(kind).values():
            data, _ = read_stock(path)
            for part in data.get("parts", ()):
                if part.get("mesh"):
                    mesh = path.parent / part["mesh"]
                    part["mesh"] = uploads.add(mesh.read_bytes(), mesh.suffix.lower())
            stock.append((kind, data))
    documents.follow_stock(stock)
