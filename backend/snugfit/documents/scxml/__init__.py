"""Skills and tasks as W3C SCXML, and back. docs/exchange.md describes the format."""
