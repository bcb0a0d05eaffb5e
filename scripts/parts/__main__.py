"""Models the parts of the stock examples and writes them as STL. Run it after changing one."""

import argparse
import importlib
import pkgutil
from pathlib import Path

from snugfit.documents.library import SKILL_STORE
from snugfit.geometry.meshes import stl_bytes
from snugfit.geometry.solids import mesh_of


def main() -> None:
    found = (module.name for module in pkgutil.iter_modules([str(Path(__file__).parent)]))
    modules = {
        name.replace("_", "-"): importlib.import_module(f"{__package__}.{name}") for name in found if name[0] != "_"
    }
    examples = {name: module for name, module in modules.items() if hasattr(module, "parts")}
    parser = argparse.ArgumentParser(prog="python -m scripts.parts", description=__doc__)
    parser.add_argument("examples", nargs="*", metavar="EXAMPLE", help="By default all.")
    chosen = parser.parse_args().examples or examples
    if unknown := set(chosen) - set(examples):
        parser.error(f"no example is called {', '.join(sorted(unknown))}. Choose from: {', '.join(examples)}")
    for example in chosen:
        folder = SKILL_STORE / "examples" / example
        folder.mkdir(exist_ok=True)
        for name, solid in examples[example].parts().items():
            (folder / f"{name}.stl").write_bytes(stl_bytes(mesh_of(solid)))


if __name__ == "__main__":
    main()
