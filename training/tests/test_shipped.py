import pytest
import torch
from torch import nn

from ribolens_training.export import to_onnx
from ribolens_training.shipped import read_onnx
from ribolens_training.task import Exportable


def exportable(seed, width=6):
    """The exporter folds its batch norm and transposes its linear layer."""
    torch.manual_seed(seed)
    network = nn.Sequential(nn.Conv2d(3, width, 1), nn.BatchNorm2d(width), nn.Linear(50, 2))
    network(3 * torch.randn(4, 3, 1, 50) + 1)
    nn.init.normal_(network[1].weight)
    return Exportable(network, [{"x": torch.randn(2, 3, 1, 50)}], ["y"], {})


def test_a_network_read_from_onnx_gives_the_same_outputs_and_trains_on_from_them():
    shipped, fresh = exportable(0), exportable(1)
    read_onnx(fresh, to_onnx(shipped))
    unseen, example = torch.randn(5, 3, 1, 50), fresh.examples[0]["x"]
    torch.testing.assert_close(fresh.module(unseen), shipped.module(unseen))
    training = fresh.module.train()(example)
    torch.testing.assert_close(training, shipped.module(example), atol=0.02, rtol=0)


def test_a_file_of_another_network_is_refused():
    with pytest.raises(ValueError, match="not the one"):
        read_onnx(exportable(0, width=4), to_onnx(exportable(0)))
