"""Records what multimolecule's RNAErnie gives on seeded weights."""

import json
from pathlib import Path
from tempfile import TemporaryDirectory

import torch
from multimolecule import RnaErnieConfig, RnaErnieForPreTraining, RnaTokenizer
from safetensors import safe_open
from seeded import Scale, default_scale, rounded, seed_weights, write_fixture

SEQUENCE = "UAGCUNAUCAGA"
MASKED = [7, 2]
# Every 13th value of the embeddings, which meets every base at different channels.
STRIDE = 13


def scale(name: str, tensor: torch.Tensor) -> Scale:
    # At full strength, twelve layers of averaging would make all the positions alike.
    return default_scale(name, tensor, 0.5 if "output.dense" in name else 1.0)


def record(config: RnaErnieConfig, tokenizer: RnaTokenizer) -> dict[str, object]:
    model = RnaErnieForPreTraining(config)
    weights = seed_weights(model, scale)
    tokens = tokenizer(SEQUENCE, return_tensors="pt").input_ids
    embeddings = model.model(tokens).last_hidden_state[0, 1:-1]

    def fill(positions: list[int]) -> list[float]:
        indices = [position + 1 for position in positions]
        hidden = tokens.clone()
        hidden[0, indices] = tokenizer.mask_token_id
        logits = model(hidden).logits[0, indices]
        return rounded(logits[:, tokenizer.convert_tokens_to_ids(list("ACGU"))].softmax(-1))

    with TemporaryDirectory() as folder:
        model.save_pretrained(folder)
        tokenizer.save_pretrained(folder)
        saved = set(safe_open(Path(folder, "model.safetensors"), "pt").keys())
        listed = {
            group["name"].replace("#", str(index))
            for group in weights["tensors"]
            for index in group.get("indices", [0])
        }
        if saved != listed:
            raise RuntimeError(f"A saved checkpoint differs in {sorted(saved ^ listed)}.")
        return {
            "config": json.loads(Path(folder, "config.json").read_text()),
            "vocabulary": Path(folder, "vocab.txt").read_text(),
            "weights": weights,
            "perBase": rounded(embeddings.flatten()[::STRIDE]),
            "mean": rounded(embeddings.mean(0)[::STRIDE]),
            "fill": fill(MASKED),
            "scan": [value for position in range(len(SEQUENCE)) for value in fill([position])],
        }


def main() -> None:
    # Another size, activation and vocabulary show that the files beside the weights count.
    shuffled = RnaTokenizer(list("UNGAC"))
    small = RnaErnieConfig(
        vocab_size=len(shuffled),
        hidden_size=48,
        num_hidden_layers=2,
        num_attention_heads=4,
        intermediate_size=80,
        hidden_act="gelu",
        layer_norm_eps=1e-3,
    )
    write_fixture(
        "rnaernie",
        {
            "sequence": SEQUENCE,
            "masked": MASKED,
            "stride": STRIDE,
            "full": record(RnaErnieConfig(), RnaTokenizer()),
            "small": record(small, shuffled),
        },
    )


if __name__ == "__main__":
    with torch.no_grad():
        main()
