"""The ``snugfit`` command. Its modules are internal; its commands and flags are the interface."""

import io
import os
import sys


def main() -> None:
    # The matrices of a tick are tiny: BLAS threads would only fight the other simulations for the cores.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A pipe on Windows has a code page that lacks most characters, and names are the user's own.
        sys.stdout.reconfigure(errors="backslashreplace")
    from snugfit.cli.app import run_app

    run_app()
