"""The ``snugfit`` command. Its modules are internal; its commands and flags are the interface."""

import os


def main() -> None:
    # The matrices of a tick are tiny: BLAS threads would only fight the other simulations for the cores.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    from snugfit.cli.app import run_app

    run_app()
