from pathlib import Path

import pytest
import torch

from ribolens_training import config as config_module
from ribolens_training.config import Config, read_config
from ribolens_training.runner import load_weights, train
from ribolens_training.task import Task


class Line(Task):
    """Learns y = 2x, and can be interrupted."""

    goal = ("error", "min")

    def __init__(self, config, stop_at=None):
        super().__init__(config)
        torch.manual_seed(0)
        self.network, self.stop_at = torch.nn.Linear(1, 1), stop_at

    def sample(self, rng):
        return {"x": torch.from_numpy(rng.normal(size=(8, 1))).float()}

    def loss(self, batch):
        if self.global_step == self.stop_at:
            raise InterruptedError
        return (self.network(batch["x"]) - 2 * batch["x"]).square().mean()

    def measure(self, split):
        return {"error": float((self.network.weight - 2).abs())}

    def exportable(self):
        raise NotImplementedError


def test_a_resumed_run_ends_where_an_unbroken_one_does(tmp_path, monkeypatch):
    monkeypatch.setattr(config_module, "WORK", tmp_path)
    settings = {"learning_rate": 0.1, "warmup_steps": 1, "validate_every": 10, "average_decay": 0.5}
    whole, broken = (Config(name, "line", 40, **settings) for name in ("whole", "broken"))
    train(Line(whole))
    with pytest.raises(InterruptedError):
        train(Line(broken, stop_at=25))
    train(Line(broken))

    a, b = (load_weights(Line(c), c.folder / "latest.ckpt").network for c in (whole, broken))
    torch.testing.assert_close(a.weight, b.weight)
    assert a.weight.item() == pytest.approx(2, abs=0.2)


def test_a_config_amends_the_one_it_extends():
    path = Path(__file__).parents[1] / "configs" / "splice-rivals.yaml"
    config = read_config(path, ["data.batch=7"])
    assert (config.name, config.task, config.data["batch"]) == ("splice-rivals", "splice", 7)
    assert config.data["labelled_share"] > 0
    assert "lengths" in config.data
