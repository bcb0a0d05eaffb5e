"""Request bodies, read within a size limit and left for our own validators to judge."""

import codecs
import json
from typing import Annotated, Any, NoReturn

from fastapi import Depends, HTTPException, Request
from pydantic import BaseModel
from starlette.requests import ClientDisconnect

from snugfit.documents.bundle import MAX_BUNDLE_BYTES
from snugfit.documents.files import MAX_BYTES

MAX_UPLOAD_BYTES = 100_000_000
# Those that `json_body` has been given, by name.
BODY_MODELS: dict[str, type[BaseModel]] = {}


async def _read(request: Request, limit: int, cure: str) -> bytes:
    too_large = HTTPException(413, f"The body is larger than {limit // 1_000_000} MB. {cure}")
    if int(request.headers.get("content-length", 0)) > limit:
        raise too_large
    body = bytearray()
    try:
        async for chunk in request.stream():
            body += chunk
            if len(body) > limit:
                raise too_large
    except ClientDisconnect:
        raise HTTPException(400, "The body was cut short. Send it again.") from None
    return bytes(body)


async def _cad(request: Request) -> bytes:
    return await _read(request, MAX_UPLOAD_BYTES, "Export the part with a coarser mesh.")


async def _bundle(request: Request) -> bytes:
    return await _read(request, MAX_BUNDLE_BYTES, "Export the parts with coarser meshes.")


async def _text(request: Request) -> str:
    body = await _read(request, MAX_BYTES, "That is too large for a document.")
    try:
        return body.decode("utf-16" if body[:2] in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE) else "utf-8-sig")
    except UnicodeError:
        raise HTTPException(400, "This is not UTF-8 text. Save the file as UTF-8.") from None


async def _json(request: Request) -> object:
    body = await _read(request, MAX_BYTES, "That is too large for a document.")
    try:
        data = json.loads(body, object_pairs_hook=_without_repeats, parse_constant=_refuse_constant)
        # JSON can spell half of a surrogate pair, which is not text and cannot be stored.
        json.dumps(data, ensure_ascii=False).encode()
    except UnicodeError:
        raise HTTPException(400, "The body is not Unicode text. Send JSON in UTF-8.") from None
    except RecursionError:
        raise HTTPException(400, "The body nests too deeply to be a document.") from None
    except ValueError as error:
        raise HTTPException(400, f"The body is not valid JSON. {error}.") from None
    return data


def _without_repeats(pairs: list[tuple[str, object]]) -> dict[str, object]:
    mapping: dict[str, object] = {}
    for key, value in pairs:
        if key in mapping:
            raise ValueError(f"The key {key!r} is given twice. Remove one")
        mapping[key] = value
    return mapping


def _refuse_constant(word: str) -> NoReturn:
    raise ValueError(f"{word} is not a number that it allows")


JsonBody = Annotated[object, Depends(_json)]
TextBody = Annotated[str, Depends(_text)]
BundleBody = Annotated[bytes, Depends(_bundle)]
CadBody = Annotated[bytes, Depends(_cad)]

BINARY = {"schema": {"type": "string", "format": "binary"}}
FILE_BODY = {"requestBody": {"required": True, "content": {"application/octet-stream": BINARY}}}


def json_body(*models: type[BaseModel], or_list: bool = False) -> dict[str, Any]:
    """What the OpenAPI document says of a route that takes one of these models as its JsonBody."""
    BODY_MODELS.update({model.__name__: model for model in models})
    references = [{"$ref": f"#/components/schemas/{model.__name__}"} for model in models]
    schema = references[0] if len(references) == 1 else {"oneOf": references}
    if or_list:
        return _json_of({"oneOf": [*references, {"type": "array", "items": schema}]})
    return _json_of(schema)


def _json_of(schema: object) -> dict[str, Any]:
    return {"requestBody": {"required": True, "content": {"application/json": {"schema": schema}}}}
