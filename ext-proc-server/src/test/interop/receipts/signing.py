"""Makes receipts with the canonical forms of pipelock-verify, so that none is Sluice's own."""

import hashlib
import json

from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey
from pipelock_verify import _canonical, _jcs, _verify

TIME = "2026-01-02T03:04:05.06Z"
AWKWARD = 'e\u0301 \u00e9 <>& \u2028\u2029 \U0001f600 \x1b[2J\x7f\u202e "\\/\b\f\n\r\t'
ACTIVATION = "contract-activation-signing"
CURRENT_FORM = {
    "canonicalization": {
        "jcs_profile": "pipelock-jcs-rfc8785-nfc-v1",
        "jcs_version": "rfc8785",
        "hash_alg": "sha256",
        "sig_alg": "ed25519",
        "redaction_ruleset_id": "pipelock-transform-v1",
        "redaction_ruleset_version": "1",
        "redaction_ruleset_hash": "sha256:"
        + "541896788b42651a202448894583a847db9d1aa081c33a7e1f0512303d72527e",
    },
    "crit": ["canonicalization"],
    "policy_hash": "sha256:" + "ab" * 32,
}


def sha256(data: bytes) -> bytes:
    return hashlib.sha256(data).digest()


def line(value) -> str:
    text = json.dumps(value, separators=(",", ":"), ensure_ascii=False)
    return _canonical._go_html_escape(text)


def jsonl(values) -> str:
    return "".join(line(value) + "\n" for value in values)


class Key:
    def __init__(self, name: str):
        self.private = Ed25519PrivateKey.from_private_bytes(sha256(name.encode()))
        self.hex = self.private.public_key().public_bytes_raw().hex()

    def sign(self, message: bytes) -> str:
        return "ed25519:" + self.private.sign(message).hex()


FIRST, SECOND, STRANGER = Key("first"), Key("second"), Key("stranger")


def hash_of(envelope) -> str:
    return sha256(_canonical.canonicalize_receipt(envelope)).hex()


class Chain:
    """Version 1. A keyword replaces a field before it is signed."""

    def __init__(self, key=FIRST):
        self.key, self.receipts, self.endorsements = key, [], []
        self.seq, self.head, self.run, self.transition = 0, "genesis", "", None

    def add(self, ext=None, **fields):
        record = {
            "version": 1,
            "action_id": f"id-{len(self.receipts)}",
            "action_type": "read",
            "timestamp": TIME,
            "principal": "",
            "actor": "agent",
            "delegation_chain": None,
            "target": "tool",
            "side_effect_class": "none",
            "reversibility": "full",
            "policy_hash": "p",
            "verdict": "allow",
            "transport": "mcp",
            "chain_prev_hash": self.head,
            "chain_seq": self.seq,
            **({"run_nonce": self.run} if self.run else {}),
            **({"key_transition": self.transition} if self.transition else {}),
            **fields,
        }
        signature = self.key.sign(sha256(_canonical.canonicalize_action_record(record)))
        envelope = {"version": 1, "action_record": record, "signature": signature}
        envelope |= {"signer_key": self.key.hex, **({"ext": ext} if ext else {})}
        self.receipts.append(envelope)
        self.seq, self.head, self.transition = self.seq + 1, hash_of(envelope), None
        return self

    def open(self, **fields):
        self.run = f"run-{len(self.receipts)}"
        payload = self.nonces() | {"recorder_session": "proxy", "policy_hash": "p"}
        payload |= {"signer_key_epoch": "e", "heartbeat_seconds": 30, "chain_open_seq": self.seq}
        if self.receipts:
            payload["prior_chain_head"] = self.head
            payload["prior_chain_seq"] = self.receipts[-1]["action_record"]["chain_seq"]
        else:
            payload["contained_uid"] = "7"
            payload["genesis_hash"] = self.head = _verify._compute_session_open_genesis(payload)
        return self.add(session_control={"kind": "session_open", "open": payload | fields})

    def beat(self, **fields):
        payload = self.nonces() | {"beat": 1, "chain_head": self.head, "heartbeat_time": TIME}
        payload |= {"chain_seq_head": self.seq - 1, "fsync_errors_gated": 0, "durability_blocks": 0}
        return self.add(session_control={"kind": "heartbeat", "heartbeat": payload | fields})

    def close(self, **fields):
        payload = self.nonces() | {"final_seq": self.seq, "root_hash": self.head}
        payload |= {"receipt_count": self.seq + 1, "close_reason": "stop"}
        payload |= {"fsync_errors_gated": 0, "durability_blocks": 0}
        return self.add(session_control={"kind": "session_close", "close": payload | fields})

    def rotate(self, key=SECOND, endorser=None, **fields):
        endorsed = {"version": 1, "session_id": "proxy", "prior_signer_key": self.key.hex}
        endorsed |= {"prior_final_seq": self.seq - 1, "prior_tail_hash": self.head}
        endorsed |= {"new_signer_key": key.hex, "rotated_at": TIME} | fields
        digest = sha256(b"pipelock-rotation-endorsement-v1\0" + line(endorsed).encode())
        self.endorsements.append(endorsed | {"endorsement": (endorser or self.key).sign(digest)})
        self.transition = {"prior_signer_key": self.key.hex, "prior_chain_seq": self.seq - 1}
        self.transition["prior_chain_hash"] = self.head
        return self.but(key=key, seq=0)

    def mark(self, target: str):
        return self.add(transport="sluice", target="sluice://receipts/" + target)

    def but(self, **state):
        vars(self).update(state)
        return self

    def nonces(self):
        return {"run_nonce": self.run, "open_nonce": "o" + self.run}


def recorded(details, version=2):
    """As entries of the flight recorder."""
    entries, previous = [], "genesis"
    for seq, detail in enumerate(details):
        kind = "action_receipt" if "action_record" in detail else "checkpoint"
        kind = "evidence_receipt" if "record_type" in detail else kind
        entry = {"v": version, "seq": seq, "ts": TIME, "session_id": "proxy", "trace_id": ""}
        entry |= {"type": kind, **({"event_kind": "read"} if version > 1 else {})}
        entry |= {"transport": "mcp", "summary": "sum", "detail": detail, "raw_ref": ""}
        entry["prev_hash"] = previous
        values = [line(value) if value is detail else str(value) for value in entry.values()]
        previous = sha256("\0".join(values).encode()).hex()
        entries.append({name: v for name, v in entry.items() if v != ""} | {"hash": previous})
    return entries


def jcs(value, as_go=False) -> bytes:
    text = _jcs.canonicalize(value).decode()
    return (_canonical._go_html_escape(text) if as_go else text).encode()


def evidence(kind, payload, purpose="receipt-signing", key=FIRST, name=None, as_go=False, **fields):
    """Version 2."""
    proof = {"signer_key_id": name or key.hex, "key_purpose": purpose, "algorithm": "ed25519"}
    envelope = {"record_type": "evidence_receipt_v2", "receipt_version": 2, "payload_kind": kind}
    envelope |= {"event_id": "event", "timestamp": TIME, "chain_seq": 0}
    envelope |= {"chain_prev_hash": "genesis", "payload": payload} | fields
    unsigned = envelope | {"signature": dict.fromkeys([*proof, "signature"], "")}
    return envelope | {"signature": proof | {"signature": key.sign(jcs(unsigned, as_go))}}


def decision(target=AWKWARD, **fields):
    payload = {"action_type": "http_request", "target": target, "verdict": "allow"}
    payload |= {"transport": "mcp", "policy_sources": ["scanner"], "winning_source": "scanner"}
    return evidence("proxy_decision", payload, **fields)


def decisions(count, as_go=False, **fields):
    chain, head = [], "genesis"
    for seq in range(count):
        chain.append(decision(as_go=as_go, chain_seq=seq, chain_prev_hash=head, **fields))
        head = sha256(jcs(chain[-1], as_go)).hex()
    return chain
