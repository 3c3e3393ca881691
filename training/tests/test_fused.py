import onnx
import torch

from ribolens_training.export import to_onnx
from ribolens_training.folding import DYNAMIC_AXES
from ribolens_training.reactivity.network import ReactivityNetwork
from ribolens_training.shipped import read_onnx
from ribolens_training.task import Exportable


def example(batch, length):
    brackets = torch.eye(3)[torch.randint(3, (batch, length))]
    return {
        "bases": torch.eye(4)[torch.randint(4, (batch, length))],
        "fold": torch.cat([brackets, torch.rand(batch, length, 1)], -1),
        "pairs": torch.rand(batch, length, length) ** 20,
    }


def exportable(seed):
    torch.manual_seed(seed)
    examples = [example(1, 12), example(3, 7), example(1, 1)]
    network = ReactivityNetwork(32, 1, 0.0)
    # Fresh layer norms are all alike, and the exporter would store them once.
    for parameter in network.parameters():
        parameter.data += 0.1 * torch.randn_like(parameter)
    return Exportable(network, examples, ["y", "embedding"], DYNAMIC_AXES)


def test_the_fused_graph_agrees_with_the_encoder_and_can_be_read_back():
    shipped, fresh = exportable(0), exportable(1)
    model = to_onnx(shipped)
    operators = {node.op_type for node in onnx.load_from_string(model).graph.node}
    assert "MultiHeadAttention" in operators
    assert "Softmax" not in operators
    read_onnx(fresh, model)
    unseen = example(2, 9).values()
    torch.testing.assert_close(fresh.module(*unseen), shipped.module(*unseen))
