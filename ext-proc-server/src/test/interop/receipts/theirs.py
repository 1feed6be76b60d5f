"""The verdict of pipelock-verify, asked as its command line asks."""

import json
from pathlib import Path

import pipelock_verify


def verdict(file: Path, key: str, endorsements: list[Path]) -> tuple[bool, int | None, str]:
    """Whether it is valid, the broken sequence number, and the cause."""
    try:
        if file.suffix != ".jsonl":
            single = pipelock_verify.verify(file.read_bytes(), key)
            return single.valid, None, single.error or ""
        given = [each.read_bytes() for each in endorsements]
        session = json.loads(given[0]).get("session_id", "proxy") if given else "proxy"
        chain = pipelock_verify.verify_chain(
            file, key, session_id=session, rotation_endorsements=given
        )
        if chain.valid and chain.receipt_count == 0:
            return False, None, "no receipts"
        return chain.valid, chain.broken_at_seq, chain.error or ""
    except (ValueError, TypeError, AttributeError) as crash:
        return False, None, f"raises {type(crash).__name__}"
