"""Writes receipts, good and bad, into a folder, and prints what pipelock-verify says of each."""

import itertools
import json
import random
import re
import sys
from pathlib import Path

import theirs
from pipelock_verify import _canonical, _evidence
from signing import (
    ACTIVATION,
    AWKWARD,
    CURRENT_FORM,
    FIRST,
    SECOND,
    STRANGER,
    TIME,
    Chain,
    decision,
    decisions,
    evidence,
    hash_of,
    jsonl,
    line,
    recorded,
)

FOLDER = Path(sys.argv[1])
SEQ = rb'"action_record":|"chain_seq":\d+'
NUMBERS = itertools.count()


def write(name: str, content) -> Path:
    file = FOLDER / name
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_bytes(content if isinstance(content, bytes) else content.encode())
    return file


def case(group, name, content, cause="", endorsements=(), suffix=".jsonl", has_seq=True):
    """The cause is a part of what Sluice must say; with none, Sluice must accept it."""
    if isinstance(content, Chain):
        content, endorsements = content.receipts, content.endorsements
    if isinstance(content, dict):
        content, suffix = line(content), ".json"
    file = write(
        f"cases/{next(NUMBERS)}{suffix}", jsonl(content) if type(content) is list else content
    )
    given = [write(f"cases/{hash(line(each))}e.json", line(each)) for each in endorsements]
    valid, seq, _ = theirs.verdict(file, FIRST.hex, given)
    row = {"group": group, "name": name, "paths": [str(path) for path in (file, *given)]}
    print(json.dumps(row | {"cause": cause, "valid": valid, "seq": seq if has_seq else None}))


def filled(fields):
    """A value for every field that pipelock-verify knows."""
    special = {"timestamp": TIME, "level": 2, "by_class": {"\U0001f600": 1, "\uff5e": 2, "a": 3}}
    flags = ("contaminated", "applied", "kept", "injected", "partial")
    lists = ("classes_in", "classes_out", "policy_sources", "refs", "delegation_chain")
    texts = ("pipeline", "profile", "provider", "parser")
    counted = fields in (_canonical._SHIELD_FIELDS, _canonical._REDACTION_FIELDS)
    values = {}
    for name, _, nested in reversed(fields):
        if nested in ("redaction", "shield"):
            values[name] = filled(_canonical._NESTED_OBJECT_FIELDS[nested])
        elif nested == "taint_source":
            values[name] = [filled(_canonical._TAINT_SOURCE_FIELDS)]
        elif name in special or name.endswith(flags):
            values[name] = special.get(name, True)
        elif name == "contract_generation" or (counted and name not in texts):
            values[name] = 5
        elif not nested and name not in ("version", "action_type", "run_nonce"):
            values[name] = [name] if name.endswith(lists) else name
    return values


def payload_for(kind):
    special = {
        "validation_outcome": "rejected",
        "request_kind": "local_erasure_tombstone",
        "ratification_decision_per_rule": {"\U0001f600": "a", "\uff5e": "b", "e\u0301": AWKWARD},
        "aggregation": {"window_start": TIME, "window_end": TIME, "lossless_count": 0}
        | {"delta_sample_count": 2, "exemplar_ids": ["a"]},
    }
    payload = {}
    for name in getattr(_evidence, f"_{kind.upper()}_FIELDS"):
        usual = ["a"] if name.endswith(("_sources", "_ids", "_signatures")) else name
        payload[name] = special.get(
            name, 3 if name.endswith(("_generation", "_windows")) else usual
        )
    return payload


def opened():
    return Chain().open().add(target=AWKWARD)


def rotated():
    return opened().beat().close().rotate().open().add().close()


def version_1():
    def same(name, content, cause=""):
        case("same", name, content, cause)

    plain = Chain().add().add().add().add().receipts
    every = filled(_canonical._ACTION_RECORD_FIELDS) | {
        "chain_seq": 0,
        "chain_prev_hash": "genesis",
    }
    same("a plain chain", plain)
    same("every field, out of order", Chain().add(**every).add())
    same("empty optional fields", Chain().add(intent="", precedent_refs=[], shield={}).add())
    same("ext", Chain().add(ext={"z": [1.5, "<"], "a": None}).add())
    same("a restart without a close", opened().open().add().close())
    same("two changes of key", rotated().rotate(STRANGER).open())
    same("entries of version 1", recorded(plain, 1))
    same("entries with a checkpoint", recorded([*plain[:2], {"n": 1}, *plain[2:]]))
    same("one receipt from the middle", plain[2])
    same("an empty file", "\n", "is empty")
    same("only a checkpoint", recorded([{"n": 1}]), "holds no receipt")
    same("a cut-off start", plain[1:], "start of the chain is missing")
    same("a start at a new key", rotated().receipts[4:], "not among the keys")
    same("a missing receipt", plain[:1] + plain[2:], "expected seq 1")
    same("a repeated receipt", plain[:3] + plain[2:], "expected seq 3")
    same("swapped receipts", [plain[i] for i in (0, 2, 1, 3)], "expected seq 1")
    same("a second start", plain + plain, "expected seq 4")
    same("a wrong link", Chain().add().add(chain_prev_hash="0" * 64), "chain_prev_hash")
    same("no genesis", Chain().add(chain_prev_hash="0" * 64), "genesis")
    same("another signer", Chain(STRANGER).add(), "not among the keys")
    same("a spliced signer", opened().but(key=STRANGER).add(), "without a key_transition")
    same("an unknown field", Chain().add().add(extra=1), 'unknown field "action_record.extra"')
    same("an unknown action type", Chain().add(action_type="x"), "action_type must be")
    same("no target", Chain().add(target=""), "target is empty")
    same("a day that is none", Chain().add(timestamp="2026-02-30T00:00:00Z"), "RFC 3339")
    same("a newer record", Chain().add(version=2, novelty=1), "version 2 is newer")
    same("a newer envelope", plain[0] | {"version": 2}, "version 2 is newer")
    same("a member twice", '{"version":1,' + line(plain[0])[1:], "Duplicate field")
    same("two on a line", line(plain[0]) + line(plain[1]), "other text follows")
    same("deep nesting", '{"a":' + "[" * 200 + "]" * 200 + "}", "nests too deep")
    same("half a pair", line(plain[0]).replace("tool", "\\ud800"), "surrogate")
    same("an unbound start", Chain().open(policy_hash="other"), "binds this session_open")
    same("a first open with a past", Chain().open(prior_chain_seq=1), "names an earlier")
    same("a run that never opened", opened().add(run_nonce="x"), "no session_open")
    same("a first run that never opened", Chain().add(run_nonce="x"), "no session_open")
    same("a receipt after the close", opened().close().add(), "after its run's session_close")
    same("a restart from elsewhere", opened().open(prior_chain_head="x"), "receipt before it")
    same("an open at another seq", opened().open(chain_open_seq=9), "chain_open_seq")
    again = opened().receipts[0]["action_record"]["session_control"]
    reopened = again | {"open": again["open"] | {"chain_open_seq": 2}}
    same("a run opened twice", opened().add(session_control=reopened), "opened before")
    same("a control without a run", Chain().add().beat(), "without run_nonce")
    same(
        "a mislabelled control",
        opened().add(session_control=again | {"kind": "heartbeat"}),
        "carry",
    )
    for field, value in (("chain_head", "x"), ("chain_seq_head", 0)):
        same(f"a heartbeat's wrong {field}", opened().beat(**{field: value}), "heartbeat")
    for field, value in (("root_hash", "x"), ("final_seq", 1), ("receipt_count", 2)):
        same(f"a close's wrong {field}", opened().close(**{field: value}), field)
    same("a close of another opening", opened().close(open_nonce="x"), "nonces")
    same("no endorsement", rotated().but(endorsements=[]), "no endorsement")
    same("a forged endorsement", opened().rotate(endorser=STRANGER).open(), "signature")
    same("an endorsed other tail", opened().rotate(prior_final_seq=0).open(), "no endorsement")
    same("an endorsed other key", opened().rotate().but(key=STRANGER).open(), "no endorsement")
    same("an endorsed other session", opened().rotate(session_id="x").open(), "session")
    same("an endorsement left over", opened().rotate(), "receipts are missing")
    same("a new key without an open", Chain().add().rotate().add(), "without a session_open")
    same("a new key that counts on", opened().rotate().but(seq=2).open(), "seq 0")
    same("a newer endorsement", opened().rotate(version=2).open(), "version 2 is newer")


def version_2():
    for kind, purpose in _evidence.PAYLOAD_AUTHORITY.items():
        payload = payload_for(kind)
        other = "receipt-signing" if purpose == ACTIVATION else ACTIVATION
        case("same", kind, evidence(kind, payload, purpose, name="a-name"))
        case("same", f"{kind} by the wrong key", evidence(kind, payload, other), "key_purpose")
        case("same", f"{kind} with more", evidence(kind, payload | {"x": 1}, purpose), "payload.x")
        case("wider", f"current {kind}", evidence(kind, payload, purpose, **CURRENT_FORM))
        for name, is_required in getattr(_evidence, f"_{kind.upper()}_FIELDS").items():
            less = {each: value for each, value in payload.items() if each != name}
            cause = name if is_required or name == "reject_reason" else ""
            case("same", f"{kind} less {name}", evidence(kind, less, purpose), cause)
            if isinstance(payload[name], str | list):
                empty = evidence(kind, payload | {name: payload[name][:0]}, purpose)
                case("same", f"{kind} with empty {name}", empty, cause)
    case(
        "same", "another normal form", line(decision()).replace("e\u0301", "\u00e9"), suffix=".json"
    )
    case("same", "an unknown kind", evidence("novelty", {}), "unknown, or newer")
    case("same", "a newer version", decision(receipt_version=3), "version 3 is newer")
    case("same", "an unknown envelope field", decision(extra=1), "unknown field")
    case("same", "a fraction", decision() | {"contract_generation": 1.0}, "integer")
    case("same", "another key", decision(key=STRANGER, name="a-name"), "signature")
    twice = evidence("contract_ratified", payload_for("contract_ratified"))
    twice["payload"]["ratification_decision_per_rule"]["\u00e9"] = "again"
    case("same", "names that are one in NFC", twice, "in NFC")
    for name, value, cause in (
        ("crit", [], "crit"),
        ("crit", ["canonicalization", "novelty"], "crit"),
        ("canonicalization", None, "canonicalization is missing"),
        ("canonicalization", CURRENT_FORM["canonicalization"] | {"hash_alg": "md5"}, "hash_alg"),
        ("policy_hash", "", "policy_hash"),
        ("name", "a-name", "signer_key_id"),
    ):
        case("same", f"current form, bad {name}", decision(**CURRENT_FORM | {name: value}), cause)
    case("wider", "Go's escapes", decision(as_go=True))
    case("wider", "a chain of version 2", decisions(3))
    case("wider", "a chain with Go's escapes", decisions(3, as_go=True, **CURRENT_FORM))


def stricter():
    plain = Chain().add().add().receipts
    entries = recorded(plain)
    loud = plain[1] | {"signature": "ed25519:" + plain[1]["signature"][8:].upper()}
    for name, content, cause in (
        ("an entry's changed summary", [entries[0], entries[1] | {"summary": "x"}], "own hash"),
        ("a missing entry", recorded([plain[0], {"n": 1}, plain[1]])[::2], "does not follow"),
        ("a newer entry", recorded(plain, 3), "version 3 is newer"),
        ("a broken v2 chain in entries", recorded(plain + decisions(3)[::2]), "expected seq 1"),
        ("a signature in capitals", [plain[0], loud], "lowercase"),
        ("a space in a signature", line(plain[0]).replace("ed25519:", "ed25519: "), "lowercase"),
        ("a number for a text", Chain().add(actor=1), "actor must be text"),
        ("the name of another key", decision(name=STRANGER.hex), "signature"),
    ):
        case("stricter", name, content, cause)


def changed_bytes(name, text: str, count, suffix, endorsements=()):
    data, chance = text.encode(), random.Random(name)
    for at in chance.sample(range(len(data) - 1), count):
        other = chance.choice([data[at] ^ 1, chance.randrange(256), chance.choice(b'01",:{}\\ \n')])
        put = chance.choice([bytes([other]), bytes([other]), b"", bytes([other, data[at]])])
        changed = data[:at] + put + data[at + 1 :]
        # Where the number itself is damaged, pipelock-verify repeats it or counts lines.
        has_seq = re.findall(SEQ, changed) == re.findall(SEQ, data)
        if changed != data:
            title = f"{name}: byte {at} to {put!r}"
            case("byte", title, changed, "", endorsements, suffix, has_seq)


def samples():
    """For the tests of the command: laid out as Sluice lays them out."""
    write("first.hex", FIRST.hex)
    write("second.hex", SECOND.hex)
    write("stranger.hex", STRANGER.hex)
    write("plain.jsonl", jsonl(Chain().add().add(target=AWKWARD).add().add().receipts))
    write(
        "rewritten.jsonl",
        jsonl(Chain().add().add(target=AWKWARD).add(verdict="block").add().receipts),
    )
    write("entries.jsonl", jsonl(recorded([*opened().receipts, *decisions(2), {"n": 1}])))
    write("named.json", line(decision(name="a-name", event_id=AWKWARD)))
    write("v2.jsonl", jsonl(decisions(4)))
    chain = rotated()
    start, last = chain.receipts[:5], hash_of(chain.receipts[4])
    v2 = decisions(3, key=SECOND)
    chain.open().mark(f"gap?lost=12;from={TIME};to={TIME};cause=queue").open()
    chain.add(target="sluice://receipts/gap?lost=99").mark("torn?file=a;bytes=9")
    chain.mark(f"pruned?file=a;last_seq=0;last_hash={last};last_key={SECOND.hex}")
    last = v2[1]["chain_prev_hash"]
    chain.mark(f"pruned?file=v2/a;last_seq=0;last_hash={last};last_key={SECOND.hex}").close()
    for number, part in ((1, start), (2, chain.receipts[5:7]), (9, chain.receipts[7:9])):
        write(f"folder/a-{number}.jsonl", jsonl(part))
    write("folder/a-10.jsonl", jsonl(chain.receipts[9:]))
    write("folder/b-1.jsonl", jsonl(Chain(STRANGER).add().add().receipts))
    write("folder/v2/a.0002-1.jsonl", jsonl(v2[:1]))
    write("folder/v2/a.0002-2.jsonl", jsonl(v2[1:]))
    write("folder/endorsements/a-2.json", line(chain.endorsements[0]))
    write("folder/torn/a-2.jsonl", '{"vers')
    write("folder/FORMAT", "1\n")


samples()
if sys.argv[2] == "cases":
    version_1()
    version_2()
    stricter()
    changed_bytes("chain", jsonl(rotated().receipts), 200, ".jsonl", rotated().endorsements)
    changed_bytes("v1", line(Chain().add(target=AWKWARD).receipts[0]), 100, ".json")
    changed_bytes("v2", line(decision(name="k")), 100, ".json")
