"""The log of a server or a worker, on standard error: trouble as text, or every event as a line of JSON."""

import json
import logging
import os
from datetime import UTC, datetime

SETTING = "SNUGFIT_LOG"

_STANDARD = {*vars(logging.makeLogRecord({})), "message", "asctime", "color_message"}


class JsonLines(logging.Formatter):
    """What a record is given as ``extra`` becomes keys of its own."""

    def format(self, record: logging.LogRecord) -> str:
        line = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname.lower(),
            "message": record.getMessage(),
            **{key: value for key, value in vars(record).items() if key not in _STANDARD},
        }
        if record.exc_info:
            line["traceback"] = self.formatException(record.exc_info)
        return json.dumps(line, default=str)


def start_logging(style: str | None = None) -> None:
    """Child processes inherit the style."""
    style = os.environ[SETTING] = style or os.environ.get(SETTING, "text")
    handler = logging.StreamHandler()
    handler.setFormatter(JsonLines() if style == "json" else logging.Formatter("%(levelname)s: %(message)s"))
    logging.basicConfig(level=logging.WARNING, handlers=[handler], force=True)
    logging.captureWarnings(True)
    logging.getLogger("snugfit").setLevel(logging.INFO if style == "json" else logging.WARNING)
