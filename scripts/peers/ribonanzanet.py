"""Records what multimolecule's RibonanzaNet gives on seeded weights."""

import torch
from multimolecule import RibonanzaNetConfig, RibonanzaNetForPreTraining, RnaTokenizer
from seeded import Scale, default_scale, rounded, seed_weights, write_fixture

SEQUENCES = ["GGGCUAUUAGCUCAGUUGGUUAGAGCGCANCCCUGAUAAG", "AGCAGUCAUUAUGGCGAA", "C"]
# A pair layer moves the outputs little, so the pairs that enter the last layer are recorded too.
PAIR_SEQUENCE = "GGACUNCGGUCC"
STRIDE = 61
GAINS = {
    # The outputs must lie between 0 and 1, where clipping hides nothing.
    "decoder.weight": 0.1,
    # These let the pairs steer the attention, and the outer product not swamp the pairs.
    "pairwise_bias_proj.weight": 4.0,
    "in_proj.weight": 0.6,
}


def scale(name: str, tensor: torch.Tensor) -> Scale:
    if name.endswith("word_embeddings.weight"):
        return Scale(0.0, 1.7)
    if name.endswith("decoder.bias"):
        return Scale(0.5, 0.05)
    return default_scale(name, tensor, GAINS.get(".".join(name.split(".")[-2:]), 1.0))


def main() -> None:
    model = RibonanzaNetForPreTraining(RibonanzaNetConfig())
    weights = seed_weights(model, scale)
    tokenizer = RnaTokenizer()
    cases = []
    for sequence in SEQUENCES:
        # The heads would cut off the first and last position, as start and end tokens.
        tokens = tokenizer(sequence, add_special_tokens=False, return_tensors="pt")
        hidden = model.model(**tokens).last_hidden_state
        cases.append(
            {
                "sequence": sequence,
                "2A3": rounded(model.a3c_head.decoder(hidden)),
                "DMS": rounded(model.dms_head.decoder(hidden)),
            }
        )

    states: list[torch.Tensor] = []
    model.model.encoder.layer[-1].register_forward_pre_hook(lambda _, args: states.append(args[1]))
    model(**tokenizer(PAIR_SEQUENCE, return_tensors="pt"))
    values = rounded(states[0].flatten()[::STRIDE])
    pairs = {"sequence": PAIR_SEQUENCE, "stride": STRIDE, "values": values}
    write_fixture("ribonanzanet", {"weights": weights, "cases": cases, "pairs": pairs})


if __name__ == "__main__":
    with torch.no_grad():
        main()
