"""Prints the OpenAPI document: ``python -m snugfit.server.openapi``."""

import json

from snugfit.server.app import create_app

if __name__ == "__main__":
    print(json.dumps(create_app(None).openapi(), indent=2))
