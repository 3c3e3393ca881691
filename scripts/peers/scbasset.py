"""Writes what MultiMolecule's scBasset gives on seeded random weights, for our tests to match."""

import random

import torch
from multimolecule import ScBassetConfig, ScBassetForSequencePrediction
from seeded import SEED, Scale, default_scale, rounded, seed_weights, write_fixture

CELLS = 37
ALPHABET = "ACGTN"


def scale(name: str, tensor: torch.Tensor) -> Scale:
    """Some variances are small, so that a wrong epsilon shows."""
    if name.endswith("layers.0.batch_norm.running_var"):
        return Scale(0.1, 0.09)
    return default_scale(name, tensor)


def main() -> None:
    model = ScBassetForSequencePrediction(ScBassetConfig(num_labels=CELLS))
    weights = seed_weights(model, scale)
    generator = random.Random(SEED)
    length = model.config.sequence_length
    sequences = [
        "".join(generator.choices("ACGT", k=length)),
        "".join(generator.choices("ACGT", weights=[1, 4, 4, 1], k=500)).center(length, "N"),
    ]
    tokens = torch.tensor([[ALPHABET.index(base) for base in bases] for bases in sequences])
    # The mask makes N all zeros, as it is in the authors' network.
    with torch.no_grad():
        logits = model(tokens, attention_mask=tokens != ALPHABET.index("N")).logits
    cases = [
        {"sequence": sequence, "logits": rounded(row)}
        for sequence, row in zip(sequences, logits, strict=True)
    ]
    write_fixture("scbasset", {"weights": weights, "cases": cases})


if __name__ == "__main__":
    main()
