"""Records what multimolecule's SPOT-RNA gives on seeded weights."""

import torch
from multimolecule import SpotRnaConfig, SpotRnaModel
from seeded import Scale, default_scale, rounded, seed_weights, write_fixture

# Long enough for the widest dilation, 16, to reach from one pair to another.
SEQUENCES = ["GGACUUCGGNCCAUGCAAGCUG", "GAC"]
THRESHOLD = 0.335


def scale(name: str, tensor: torch.Tensor) -> Scale:
    if name.endswith("input_scale"):
        return Scale(1.0, 0.3)
    if name.endswith("prediction.bias"):
        return Scale(-0.5, 0.2)
    if name.endswith("prediction.weight"):
        return default_scale(name, tensor, 2.0)
    # Small residual branches keep rounding errors from growing over 30 blocks.
    return default_scale(name, tensor, 0.4 if "conv2" in name else 1.0)


def main() -> None:
    model = SpotRnaModel(SpotRnaConfig(threshold=THRESHOLD))
    weights = seed_weights(model, scale)
    cases = []
    for sequence in SEQUENCES:
        tokens = torch.tensor([["ACGUN".index(base) for base in sequence]])
        # The authors code N as -1 in every channel, and leave out its pairs.
        codes = torch.cat([torch.eye(4), -torch.ones(1, 4)])
        output = model(inputs_embeds=codes[tokens])
        i, j = torch.triu_indices(len(sequence), len(sequence), 2)
        known = (tokens[0, i] < 4) & (tokens[0, j] < 4)
        cases.append(
            {
                "sequence": sequence,
                "probabilities": rounded(output.contact_map[0, i, j][known]),
                "pairs": model.postprocess(output, tokens)[0].triu().nonzero().tolist(),
            }
        )
    write_fixture("spotrna", {"weights": weights, "cases": cases})


if __name__ == "__main__":
    with torch.no_grad():
        main()
