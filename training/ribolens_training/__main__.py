"""python -m ribolens_training {prepare,train,evaluate,export} CONFIG [KEY=VALUE ...]"""

import argparse
import json
from pathlib import Path

import lightning
import torch
import yaml

from .config import SHIPPED, Config, read_config
from .export import publish, to_onnx
from .parity import write_parity
from .reactivity.task import ReactivityTask
from .runner import load_weights, train
from .shipped import load_shipped
from .splice.far_task import FarTask
from .splice.joint_task import JointTask
from .splice.task import SpliceTask
from .structure.task import StructureTask
from .table.finish import finish
from .table.task import TableTask
from .task import Task

TASKS: dict[str, type[Task]] = {
    "reactivity": ReactivityTask,
    "splice": SpliceTask,
    "splice-far": FarTask,
    "splice-joint": JointTask,
    "structure": StructureTask,
    "table": TableTask,
}


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="python -m ribolens_training")
    parser.add_argument("command", choices=["prepare", "train", "evaluate", "export"])
    parser.add_argument("config", type=Path)
    parser.add_argument("overrides", nargs="*", metavar="KEY=VALUE")
    parser.add_argument("--checkpoint", choices=["best", "latest", SHIPPED], default="best")
    parser.add_argument("--split", choices=["valid", "test"], default="valid")
    parser.add_argument("--version", help="exports the bundled model under this version")
    parser.add_argument("--data-dir", type=Path, help="where a table's path starts")
    parser.add_argument("--output", type=Path, help="the head file that a table's `export` writes")
    parser.add_argument("--threads", type=int, help="for each process, in place of the config's")
    return parser


def _start(config: Config, prepare: bool) -> Task:
    lightning.seed_everything(config.seed, verbose=False)
    if prepare:
        TASKS[config.task].prepare(config)
    return TASKS[config.task](config)


def _train_earlier_stages(path: Path, config: Config) -> None:
    """Each resumes where it stopped, so one that has ended costs only its start."""
    for name in config.earlier_stages:
        earlier = read_config(path.with_stem(name), [], None)
        _train_earlier_stages(path, earlier)
        train(_start(earlier, prepare=True))


def _evaluate(task: Task, split: str) -> None:
    scores = finish(task, split).scores if isinstance(task, TableTask) else task.measure(split)
    print(json.dumps(scores, indent=2))


def _export(task: Task, arguments: argparse.Namespace) -> None:
    if isinstance(task, TableTask):
        finished = finish(task, arguments.split)
        output = arguments.output or Path(f"{task.config.name}.head.json")
        output.write_text(finished.text, "utf-8")
        print(json.dumps({"file": str(output), arguments.split: finished.scores}, indent=2))
    else:
        checked = [(name, to_onnx(part), part.facts) for name, part in task.parts().items()]
        for name, graph, facts in checked:
            publish(name, arguments.version, graph, facts)
        write_parity(task, checked[0][0], arguments.version)


def main() -> None:
    parser = _parser()
    arguments = parser.parse_intermixed_args()
    try:
        config = read_config(arguments.config, arguments.overrides, arguments.data_dir)
    except (OSError, TypeError, yaml.YAMLError) as error:
        parser.error(f"the config cannot be read: {error}")
    if arguments.command == "export" and config.task != "table" and not arguments.version:
        parser.error("export needs --version: new weights get a new version")

    torch.set_num_threads(arguments.threads or config.threads)
    torch.set_flush_denormal(True)
    training = arguments.command == "train"
    if training and not (config.folder / "latest.ckpt").exists():
        _train_earlier_stages(arguments.config, config)
    task = _start(config, prepare=training or arguments.command == "prepare")
    if training:
        train(task)
    if arguments.command in ("evaluate", "export") or (training and arguments.version):
        if arguments.checkpoint == SHIPPED:
            load_shipped(task).eval()
        else:
            load_weights(task, config.folder / f"{arguments.checkpoint}.ckpt").eval()
        with torch.no_grad():
            if arguments.command == "evaluate":
                _evaluate(task, arguments.split)
            else:
                _export(task, arguments)


if __name__ == "__main__":
    main()
