"""Writes the published networks' reference outputs in test/parity, from `multimolecule`.

Usage: python scripts/peers/parity.py WEIGHTS, where `ribolens models fetch` has filled WEIGHTS.
"""

import sys
from importlib import import_module
from importlib.metadata import version
from pathlib import Path
from types import SimpleNamespace
from unittest.mock import patch

import torch
from parity_files import SEQUENCES, write_parity

SOURCE = f"multimolecule {version('multimolecule')} with the authors' weights"
TISSUES = ("heart", "liver", "brain", "testis")


def convert(name: str, checkpoint: Path, **settings: object) -> torch.nn.Module:
    """The peer's network, loaded by its own converter, which is kept from writing files."""
    converter = import_module(f"multimolecule.models.{name}.convert_checkpoint")
    config = SimpleNamespace(checkpoint_path=str(checkpoint), output_path="", **settings)
    with patch.object(converter, "save_checkpoint") as save:
        converter.convert_checkpoint(config)
    return save.call_args.args[1].eval()


def tokens(sequence: str) -> torch.Tensor:
    return torch.tensor([["ACGT".index(base) for base in sequence]])


def pangolin(weights: Path) -> None:
    """Each tissue has three score networks and three usage networks, with a head each to read."""
    tracks = {}
    for quantity, first, channel in (("score", 0, 1), ("usage", 1, 2)):
        members = [[f"final.{r}.{2 * k + first}.3.v2" for r in (1, 2, 3)] for k in range(4)]
        model = convert("pangolin", weights / "pangolin", ensemble_members=members)
        output = model(tokens(SEQUENCES["globin"])).probabilities[0]
        tracks[quantity] = {
            name: output[:, 3 * k + channel].tolist() for k, name in enumerate(TISSUES)
        }
    write_parity("pangolin", SOURCE, {"globin": tracks})


def xpresso(weights: Path) -> None:
    """The window is filled with repeats of the sequence. The half-life features are zero."""
    window = (SEQUENCES["globin"] * 18)[:10_500]
    model = convert("xpresso", weights / "xpresso/human_trainepoch.11-0.426.h5")
    value = model(tokens(window), features=torch.zeros(1, 6)).logits.item()
    write_parity("xpresso", SOURCE, {"globin": {"value": value}}, repeatTo=len(window))


def mpra_dragonn(weights: Path) -> None:
    model = convert("mpradragonn", weights / "mpra-dragonn/pretrained.hdf5")
    activity = model(tokens(SEQUENCES["random"])).logits[0].tolist()
    write_parity("mpra-dragonn", SOURCE, {"random": {"activity": activity}})


def rnabert(weights: Path) -> None:
    """As its authors run it: no start or end token, and padding to 440 that is attended to."""
    from multimolecule import RnaTokenizer

    model = convert("rnabert", weights / "rnabert/bert_mul_2.pth")
    tokenizer = RnaTokenizer()
    cases = {}
    for name in ("tRNA", "pseudoknot"):
        ids = tokenizer(SEQUENCES[name], add_special_tokens=False)["input_ids"]
        padded = torch.tensor([ids + [tokenizer.pad_token_id] * (440 - len(ids))])
        hidden = model.base_model(padded, attention_mask=torch.ones_like(padded)).last_hidden_state
        cases[name] = {"mean": hidden[0, : len(ids)].mean(0).tolist()}
    write_parity("rnabert", SOURCE, cases)


if __name__ == "__main__":
    with torch.no_grad():
        for write in (mpra_dragonn, xpresso, rnabert, pangolin):
            write(Path(sys.argv[1]))
