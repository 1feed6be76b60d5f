"""Runs both verifiers on each fixture in a folder. Start it with scripts/compare-verifiers."""

import json
import re
import subprocess
import sys
from pathlib import Path

import theirs


def keys_in(texts: dict[Path, str]) -> list[str]:
    keys = [text.strip() for file, text in texts.items() if file.suffix == ".pub"]
    for text in texts.values():
        keys += re.findall(r'"public_key_hex":\s*"(\w{64})"', text)
    return keys


def key_for(file: Path, text: str, keys: list[str]) -> str:
    """The first signer that the fixture names, else a published key that fits."""
    named = re.search(r'"signer_key(?:_id)?":\s*"([0-9a-f]{64})"', text)
    if named:
        return named[1]
    fitting = [key for key in keys if theirs.verdict(file, key, [])[0]]
    return (fitting or keys or ["00" * 32])[0]


def ours(sluice: str, file: Path, key: str, endorsements: list[Path]):
    command = [sluice, "verify", "--json", "--key", key, file, *endorsements]
    done = subprocess.run(command, stdout=subprocess.PIPE, check=False)
    if not done.stdout:
        sys.exit(f"sluice verify gave no report for {file}")
    report = json.loads(done.stdout)
    problem = next(iter(report["problems"]), {})
    seq = problem.get("seq") if file.suffix == ".jsonl" else None
    return report["valid"], seq, problem.get("cause", "")


def shown(verdict) -> str:
    valid, seq, _ = verdict
    return "valid" if valid else "invalid" if seq is None else f"invalid at {seq}"


def main(sluice: str, folder: Path) -> int:
    files = sorted(f for f in folder.rglob("*") if f.suffix in (".json", ".jsonl", ".pub"))
    texts = {file: file.read_text(errors="replace") for file in files}
    keys = keys_in(texts)
    tails = {
        file: match[1]
        for file, text in texts.items()
        if (match := re.search(r'"prior_tail_hash":\s*"(\w+)"', text))
    }
    fixtures = [f for f in files if re.search(r'"(action_record|record_type)\\?"', texts[f])]
    differences = 0
    print(f"{'PIPELOCK-VERIFY':18}{'SLUICE':18}FIXTURE")
    for file in fixtures:
        key = key_for(file, texts[file], keys)
        endorsements = [each for each, tail in tails.items() if tail in texts[file]]
        their, our = theirs.verdict(file, key, endorsements), ours(sluice, file, key, endorsements)
        print(f"{shown(their):18}{shown(our):18}{file.relative_to(folder).as_posix()!a}")
        if their[:2] != our[:2]:
            differences += 1
            print(f"  DIFFERENT\n  pipelock-verify: {their[2]!a}\n  sluice: {our[2]!a}")
    print(f"{len(fixtures)} fixtures, {differences} differences")
    return 0 if fixtures and not differences else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], Path(sys.argv[2])))
