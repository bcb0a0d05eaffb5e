"""``snugfit serve``."""

import threading
import webbrowser
from pathlib import Path
from typing import Annotated

import typer

from snugfit.cli.output import JsonFlag, emit


def serve(
    port: Annotated[
        int, typer.Option(min=0, max=65535, metavar="N", help="On 127.0.0.1; 0 takes any free one.")
    ] = 8000,
    data: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Where documents and runs are kept. By default the user's own.")
    ] = None,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Do not open the browser.")] = False,
    as_json: JsonFlag = False,
) -> None:
    """Start the server, the browser UI and a simulated worker."""
    import platformdirs

    from snugfit.server import serving

    folder = (data or Path(platformdirs.user_data_dir("snugfit"))).absolute()

    def on_ready(address: str) -> None:
        text = f"Snugfit is at {address}/ with its data in {folder}. Ctrl-C stops it."
        emit({"url": address, "data": str(folder)}, as_json, text)
        if not no_browser:
            # Some browsers return only when they are closed.
            threading.Thread(target=webbrowser.open, args=(f"{address}/",), daemon=True).start()

    serving.serve(port, folder, on_ready)
