import json
import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import onnxruntime
import pytest
import torch

from ribolens_training import config as config_module
from ribolens_training import folding
from ribolens_training.config import read_config
from ribolens_training.paths import REPOSITORY
from ribolens_training.runner import load_weights
from ribolens_training.table.backbone import backbone_file, embed, pretrained_encoder
from ribolens_training.table.bridge import run_script
from ribolens_training.table.finish import finish
from ribolens_training.table.task import TableTask, prepared_path

CONFIG = """
name: Hairpins
data: hairpins.jsonl
tasks:
  - column: gc
  - column: loop
  - column: paired
  - column: structure
  - { column: letters, type: multilabel }
head: { hidden: 8, pairRank: 2 }
training: { epochs: 4, batchSize: 4, learningRate: 1e-2, averaging: 0.5 }
wholeBackbone: { processes: 2 }
"""


def hairpins(count):
    rng = np.random.default_rng(0)
    for k in range(count):
        arm = "".join(rng.choice(list("ACGU"), 6))
        loop = ["GAAA", "UUCG", "CUUG"][k % 3]
        tail = "A" * (k % 4)
        sequence = arm + loop + arm[::-1].translate(str.maketrans("ACGU", "UGCA")) + tail
        structure = "((((((....))))))" + "." * len(tail)
        yield {
            "sequence": sequence,
            "gc": sum(base in "GC" for base in sequence) / len(sequence),
            "loop": loop,
            "paired": [None] + [int(symbol != ".") for symbol in structure[1:]],
            "structure": structure,
            "letters": sorted(set(arm[:2])),
        }


@pytest.fixture(autouse=True)
def work(tmp_path, monkeypatch):
    monkeypatch.setenv("RIBOLENS_WORK_DIR", str(tmp_path))
    for module in (config_module, folding):
        monkeypatch.setattr(module, "WORK", tmp_path)


def run(*command, text=None):
    done = subprocess.run(
        list(map(str, command)),
        input=text,
        capture_output=True,
        text=True,
        cwd=REPOSITORY,
        env={**os.environ, "PYTHONPATH": str(REPOSITORY / "training")},
        check=False,
    )
    assert done.returncode == 0, done.stderr
    return done


@pytest.mark.parametrize("version", ["", "1"])
def test_the_encoder_from_the_onnx_file_embeds_as_the_file_does_even_when_padded(version):
    sequences = folding.fold(["GGGGAAAACCCCAUGCAUGC", "GCNAUC"])
    session = onnxruntime.InferenceSession(backbone_file(version))
    with torch.no_grad():
        embeddings = embed(pretrained_encoder(version), sequences, torch.device("cpu"))
    for folded, embedding in zip(sequences, embeddings, strict=True):
        feeds = {name: value.numpy() for name, value in folding.collate([folded]).items()}
        np.testing.assert_allclose(embedding, session.run(["embedding"], feeds)[0][0], atol=1e-4)


def test_two_processes_train_a_table_into_a_file_that_predict_takes(tmp_path: Path):
    # One row is long enough to be read in two windows.
    rows = [*hairpins(40), {"sequence": "GGGAAACCCU" * 31, "gc": 0.6, "split": "train"}]
    (tmp_path / "hairpins.jsonl").write_text("\n".join(map(json.dumps, rows)))
    path, output = tmp_path / "hairpins.yaml", tmp_path / "hairpins.head.json"
    path.write_text(CONFIG)
    runner = [sys.executable, "-m", "ribolens_training"]

    assert "Starting with 2 processes" in run(*runner, "train", path).stderr
    exported = json.loads(run(*runner, "export", path, "--output", output).stdout)
    # Well above chance. After 16 steps the exact figure depends on the bundled weights.
    assert exported["valid"]["paired"]["auroc"] > 0.8

    config = read_config(path, [])
    task = load_weights(TableTask(config), config.folder / "best.ckpt")
    moved = task.network.encoder.sequence.weight - pretrained_encoder().sequence.weight
    assert 0 < moved.abs().max() < 0.05
    assert [group["lr"] for group in task.parameter_groups()] == [0.001, 0.001, 0.01, 0.01]

    sequence = rows[0]["sequence"]
    command = ["node", "--import", "tsx", "src/cli/main.ts", "predict", "-", "--model", output]
    tasks = json.loads(run(*command, text=sequence).stdout)["heads"]["Hairpins"]["tasks"]
    with torch.no_grad():
        [logits] = task.logits(task.heads[1], folding.fold([sequence]))
    probabilities = list(tasks["loop"]["probability"].values())
    assert probabilities == pytest.approx(logits.softmax(1)[0].tolist(), abs=1e-3)

    with pytest.raises(SystemExit, match="other data or settings"):
        TableTask.prepare(read_config(path, ["seed=2"]))


def test_a_run_begun_on_an_earlier_backbone_goes_on_with_it(tmp_path: Path):
    (tmp_path / "hairpins.jsonl").write_text("\n".join(map(json.dumps, hairpins(20))))
    path = tmp_path / "hairpins.yaml"
    path.write_text("data: hairpins.jsonl\ntasks: [{column: gc}]")
    config = read_config(path, [])
    config.folder.mkdir(parents=True)
    prepared_path(config).write_bytes(run_script("prepare", [str(path), str(tmp_path), "1"]))
    (config.folder / "latest.ckpt").touch()

    TableTask.prepare(config)
    task = TableTask(config).eval()
    first, current = (pretrained_encoder(version).norm.weight for version in ("1", ""))
    assert task.network.encoder.norm.weight.tolist() == first.tolist() != current.tolist()
    with torch.no_grad():
        assert json.loads(finish(task, "valid").text)["backbone"]["version"] == "1"
