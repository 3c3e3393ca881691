"""The sequences in test/parity, and the files of reference outputs beside them."""

import json
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
FOLDER = ROOT / "test/parity"

#: By name, spelled with T.
SEQUENCES = {
    record.split()[0]: record.split("\n")[1].replace("U", "T")
    for record in (FOLDER / "sequences.fa").read_text().split(">")[1:]
}


def write_parity(model: str, source: str, cases: dict[str, object], **facts: object) -> None:
    text = json.dumps({"source": source, **facts, "cases": cases})
    rounded = json.loads(text, parse_float=lambda number: round(float(number), 5))
    (FOLDER / f"{model}.json").write_text(json.dumps(rounded, separators=(",", ":")) + "\n")
