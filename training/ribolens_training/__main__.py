"""python -m ribolens_training {prepare,train,evaluate,export} CONFIG [KEY=VALUE ...]"""

import argparse
import json
from pathlib import Path

import lightning
import torch

from .config import read_config
from .export import publish, to_onnx
from .reactivity.task import ReactivityTask
from .runner import load_weights, train
from .splice.task import SpliceTask
from .structure.task import StructureTask
from .task import Task

TASKS: dict[str, type[Task]] = {
    "reactivity": ReactivityTask,
    "splice": SpliceTask,
    "structure": StructureTask,
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m ribolens_training")
    parser.add_argument("command", choices=["prepare", "train", "evaluate", "export"])
    parser.add_argument("config", type=Path)
    parser.add_argument("overrides", nargs="*", metavar="KEY=VALUE")
    parser.add_argument("--checkpoint", choices=["best", "latest"], default="best")
    parser.add_argument("--split", choices=["valid", "test"], default="valid")
    parser.add_argument("--version", help="the version that `export` gives the bundled model")
    arguments = parser.parse_intermixed_args()
    if arguments.command == "export" and not arguments.version:
        parser.error("export needs --version: new weights get a new version")

    config = read_config(arguments.config, arguments.overrides)
    torch.set_num_threads(config.threads)
    torch.set_flush_denormal(True)
    lightning.seed_everything(config.seed, verbose=False)
    if arguments.command in ("prepare", "train"):
        TASKS[config.task].prepare(config)
    task = TASKS[config.task](config)
    if arguments.command == "train":
        train(task)
    elif arguments.command != "prepare":
        load_weights(task, config.folder / f"{arguments.checkpoint}.ckpt").eval()
        with torch.no_grad():
            if arguments.command == "evaluate":
                print(json.dumps(task.measure(arguments.split), indent=2))
            else:
                exportable = task.exportable()
                publish(config.task, arguments.version, to_onnx(exportable), exportable.facts)


if __name__ == "__main__":
    main()
