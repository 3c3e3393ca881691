"""Writes the small checkpoints that our readers are tested on, with each format's own library."""

from collections import OrderedDict
from pathlib import Path

import h5py
import torch
from safetensors.torch import save_file

FOLDER = Path(__file__).resolve().parents[2] / "src/inference/checkpoints/samples"


def main() -> None:
    FOLDER.mkdir(exist_ok=True)
    grid = torch.arange(6.0).reshape(2, 3) - 2.5
    counts = torch.tensor([-3, 0, 7])
    typed = {
        "float32": grid,
        "float64": grid.double(),
        "float16": grid.half(),
        "bfloat16": grid.bfloat16(),
        "int64": counts,
        "int32": counts.int(),
        "int16": counts.short(),
        "int8": counts.char(),
        "uint8": counts.abs().byte(),
        "bool": counts > 0,
        "subnormal": torch.tensor([2.0**-24], dtype=torch.half),
        "scalar": torch.tensor(4.0),
        "empty": torch.zeros(0, 3),
    }
    views = {
        "transposed": grid.t(),
        "sliced": grid[:, 1:],
        "expanded": grid[1].expand(2, 3),
        "parameter": torch.nn.Parameter(grid),
    }
    save_file(typed, FOLDER / "typed.safetensors", {"format": "pt"})
    torch.save(OrderedDict(typed | views), FOLDER / "state.pt")
    training = {"epoch": 3, "loss": 0.5, "history": [1.0, None], "state_dict": {"float32": grid}}
    torch.save(training, FOLDER / "training.pt", pickle_protocol=4)
    torch.save(torch.nn.Linear(2, 2), FOLDER / "module.pt")
    with h5py.File(FOLDER / "layers.h5", "w") as file:
        for layer, factor in ("dense_10", 2), ("dense_9", 1):
            file[f"model_weights/{layer}/{layer}/kernel:0"] = (grid * factor).numpy()
        file["float64"] = grid.double().numpy()
        file.create_dataset("packed", data=grid.numpy(), compression="gzip")
        file["note"] = "no tensor"


if __name__ == "__main__":
    main()
