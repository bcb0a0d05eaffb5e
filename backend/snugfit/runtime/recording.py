"""Recordings as MCAP files with JSON messages, which Foxglove and the ROS 2 tools open."""

import json
import struct
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from types import TracebackType
from typing import Any, Self

from mcap import records
from mcap.exceptions import McapError
from mcap.stream_reader import StreamReader
from mcap.writer import Writer
from pydantic import BaseModel, TypeAdapter, ValidationError
from pydantic_core import from_json
from zstandard import ZstdError

from snugfit.documents.motion import AXES, WRENCH
from snugfit.errors import SnugfitError
from snugfit.program.model import Program
from snugfit.runtime.telemetry import ArmSamples, Message, Samples

# Small chunks, so that a recording that is cut short loses little.
_CHUNK_BYTES = 64 * 1024
_MESSAGE: TypeAdapter[Message] = TypeAdapter(Message)
_NUMBERS = {"type": "array", "items": {"type": "number"}}


def _object(**properties: object) -> dict[str, object]:
    return {"type": "object", "properties": properties}


_ARM = _object(**{name: {"type": "number"} for name in (*WRENCH, *AXES)})
_SCENE = _object(**{name: {"type": "array", "items": _NUMBERS} for name in ("bodies", "contacts")})


class Recorder:
    """Writes ``/tick`` at the control rate, ``/scene`` for the viewer, the events, and the program as an attachment.

    It waits on the disk, so it belongs outside a loop that has to keep pace. Times count from the start of the run.
    """

    def __init__(self, path: Path, program: Program) -> None:
        try:
            self._file = path.open("wb")
        except OSError as error:
            raise SnugfitError(f"Cannot write the recording {path}: {error.strerror}. Choose another path.") from None
        self._writer = Writer(self._file, chunk_size=_CHUNK_BYTES)
        self._writer.start(library="snugfit")
        self._writer.add_attachment(0, 0, "program.json", "application/json", program.model_dump_json().encode())
        self._channels: dict[str, int] = {}
        self._time = 0.0
        arms = _object(**{arm.name: _ARM for arm in program.layout.arms})
        self._register("/tick", _object(t={"type": "number"}, arms=arms, joints=_NUMBERS))
        self._register("/scene", _SCENE)

    def add(self, message: Message) -> None:
        if not isinstance(message, Samples):
            self._event(f"/{message.type}", message)
            return
        for row, t in enumerate(message.t):
            arms = {
                name: dict(zip((*WRENCH, *AXES), (*samples.wrench[row], *samples.pose[row]), strict=True))
                for name, samples in message.arms.items()
            }
            self._write("/tick", t, json.dumps({"t": t, "arms": arms, "joints": message.joints[row]}))
        self._write("/scene", self._time, json.dumps({"bodies": message.bodies, "contacts": message.contacts}))

    def close(self) -> None:
        if not self._file.closed:
            with self._file:
                self._writer.finish()  # type: ignore[no-untyped-call]

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: type[BaseException] | None, error: object, traceback: TracebackType | None) -> None:
        self.close()

    def _event(self, topic: str, message: BaseModel) -> None:
        if topic not in self._channels:
            self._register(topic, _without_references(message.model_json_schema()))
        self._write(topic, getattr(message, "t", self._time), message.model_dump_json())

    def _register(self, topic: str, schema: object) -> None:
        schema_id = self._writer.register_schema(f"snugfit.{topic[1:]}", "jsonschema", json.dumps(schema).encode())
        self._channels[topic] = self._writer.register_channel(topic, "json", schema_id)

    def _write(self, topic: str, t: float, text: str) -> None:
        self._time, stamp = t, round(t * 1e9)
        self._writer.add_message(self._channels[topic], stamp, text.encode(), stamp)


def _without_references(schema: Any, definitions: dict[str, Any] | None = None) -> Any:
    """The schema with each ``$ref`` written out, since viewers do not follow them."""
    if isinstance(schema, list):
        return [_without_references(item, definitions) for item in schema]
    if not isinstance(schema, dict):
        return schema
    definitions = definitions or schema.get("$defs", {})
    if "$ref" in schema:
        return _without_references(definitions[schema["$ref"].rpartition("/")[2]], definitions)
    return {key: _without_references(value, definitions) for key, value in schema.items() if key != "$defs"}


def read_recording(path: Path) -> list[Message]:
    return list(recorded_messages(path))


def recorded_messages(path: Path) -> Iterator[Message]:
    """The messages as they were given to the recorder; of a file that was cut short, those that are whole."""
    ticks: list[dict[str, Any]] = []
    for topic, data in _entries(path):
        if topic == "/tick":
            ticks.append(from_json(data))
        elif topic == "/scene":
            yield _samples(ticks, from_json(data))
            ticks = []
        else:
            with suppress(ValidationError):
                yield _MESSAGE.validate_json(data)


def _entries(path: Path) -> Iterator[tuple[str, bytes]]:
    topics: dict[int, str] = {}
    with path.open("rb") as file, suppress(McapError, struct.error, ZstdError):
        for record in StreamReader(file).records:
            if isinstance(record, records.Channel):
                topics[record.id] = record.topic
            elif isinstance(record, records.Message):
                yield topics[record.channel_id], record.data


def _samples(ticks: list[dict[str, Any]], scene: dict[str, Any]) -> Samples:
    def columns(arm: str, keys: tuple[str, ...]) -> list[Any]:
        return [[tick["arms"][arm][key] for key in keys] for tick in ticks]

    arms = {arm: ArmSamples(wrench=columns(arm, WRENCH), pose=columns(arm, AXES)) for arm in ticks[0]["arms"]}
    return Samples(t=[tick["t"] for tick in ticks], arms=arms, joints=[tick["joints"] for tick in ticks], **scene)
