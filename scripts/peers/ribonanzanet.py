"""Records what multimolecule's RibonanzaNet gives on seeded weights."""

import torch
from multimolecule import RibonanzaNetConfig, RibonanzaNetForPreTraining, RnaTokenizer
from seeded import Scale, default_scale, rounded, seed_weights, write_fixture

SEQUENCES = ["GGGCUAUUAGCUCAGUUGGUUAGAGCGCANCCCUGAUAAG", "AGCAGUCAUUAUGGCGAA", "C"]


def scale(name: str, tensor: torch.Tensor) -> Scale:
    if name.endswith("word_embeddings.weight"):
        return Scale(0.0, 1.7)
    # The outputs must lie between 0 and 1, where clipping hides nothing.
    if name.endswith("decoder.bias"):
        return Scale(0.5, 0.05)
    if name.endswith("decoder.weight"):
        return default_scale(name, tensor, 0.09)
    # At full strength, nine layers of averaging would make all the positions alike.
    return default_scale(name, tensor, 0.5 if "output.dense" in name else 1.0)


def main() -> None:
    model = RibonanzaNetForPreTraining(RibonanzaNetConfig())
    weights = seed_weights(model, scale)
    cases = []
    for sequence in SEQUENCES:
        output = model(**RnaTokenizer()(sequence, return_tensors="pt"))
        cases.append(
            {
                "sequence": sequence,
                "2A3": rounded(output.logits_2a3),
                "DMS": rounded(output.logits_dms),
            }
        )
    write_fixture("ribonanzanet", {"weights": weights, "cases": cases})


if __name__ == "__main__":
    with torch.no_grad():
        main()
