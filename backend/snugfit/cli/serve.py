"""``snugfit serve``."""

import threading
import webbrowser
from typing import Annotated

import typer

from snugfit.cli.output import JsonFlag, emit
from snugfit.cli.place import DatabaseOption, DataOption, LogOption, data_folder
from snugfit.errors import SnugfitError


def serve(
    host: Annotated[
        str, typer.Option(metavar="ADDRESS", help="0.0.0.0 for all of this computer's. Off loopback, users sign in.")
    ] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535, metavar="N", help="0 takes any free one.")] = 8000,
    url: Annotated[
        list[str] | None, typer.Option("--url", metavar="URL", help="An address with a name to answer to. Repeatable.")
    ] = None,
    proxy: Annotated[
        list[str] | None, typer.Option(metavar="ADDRESS", help="A proxy whose X-Forwarded-For is true. Repeatable.")
    ] = None,
    data: DataOption = None,
    database: DatabaseOption = None,
    keep_days: Annotated[
        float | None, typer.Option(metavar="N", envvar="SNUGFIT_KEEP_DAYS", help="Remove recordings older than this.")
    ] = None,
    keep_gb: Annotated[
        float | None, typer.Option(metavar="N", envvar="SNUGFIT_KEEP_GB", help="Remove the oldest ones beyond this.")
    ] = None,
    log: LogOption = "text",
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Do not open the browser.")] = False,
    as_json: JsonFlag = False,
) -> None:
    """Start the server, the browser UI and a simulated worker."""
    from snugfit.logs import start_logging
    from snugfit.server import serving
    from snugfit.server.access.site import read_site
    from snugfit.store.retention import Retention

    for flag, limit in (("--keep-days", keep_days), ("--keep-gb", keep_gb)):
        if limit is not None and not limit > 0:
            raise SnugfitError(f"{flag}: This would remove every recording. Give more than 0, or leave it out.")
    site = read_site(host, url or (), proxy or ())
    start_logging(log)
    folder = data_folder(data)

    def on_ready(address: str) -> None:
        text = f"Snugfit is at {(*site.origins, address)[0]}/ with its data in {folder}. Ctrl-C stops it."
        emit({"url": address, "data": str(folder)}, as_json, text)
        if not (no_browser or site.is_shared):
            # Some browsers return only when they are closed.
            threading.Thread(target=webbrowser.open, args=(f"{address}/",), daemon=True).start()

    serving.serve(site, port, folder, database, Retention(keep_days, keep_gb), on_ready)
