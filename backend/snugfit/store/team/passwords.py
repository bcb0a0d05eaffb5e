"""Passwords, kept as Argon2id hashes with the library's costs (RFC 9106's choice for little memory)."""

import secrets
import unicodedata
from functools import cache

from argon2 import PasswordHasher
from argon2.exceptions import VerificationError

from snugfit.errors import SnugfitError

SHORTEST, LONGEST = 12, 1000
HASHER = PasswordHasher()


def hash_password(password: str) -> str:
    if not SHORTEST <= len(password) <= LONGEST:
        raise SnugfitError(
            f"A password needs {SHORTEST} to {LONGEST} characters. A few words in a row make a good one."
        )
    return HASHER.hash(_bytes(password))


def is_password(password: str, hashed: str | None) -> bool:
    """Takes as long with no hash, so that the time does not tell which users exist."""
    try:
        return HASHER.verify(hashed or _decoy(), _bytes(password))
    except VerificationError:
        return False


@cache
def _decoy() -> str:
    return HASHER.hash(secrets.token_bytes())


def _bytes(password: str) -> bytes:
    # Keyboards differ in how they compose an accented letter.
    return unicodedata.normalize("NFKC", password).encode(errors="replace")
