"""Reads a bundled ONNX file back into its PyTorch module, so training needs no checkpoint.

The exporter renames, transposes, pads and joins weights. To learn where each one goes, the module
is exported once more with a serial number in place of every weight.
"""

import numpy as np
import onnx
import torch
from torch import Tensor, nn
from torch.nn.utils import parameters_to_vector

from .export import check, trace
from .paths import MODELS
from .sequences import Floats
from .task import Exportable, Task

#: Serial numbers start here and are scaled by `UNIT`: exact in float32, unlike any constant of a
#: network, and too small to overflow it.
FIRST, UNIT = 2**21, 2.0**-40


def _stored(model: bytes) -> list[Floats]:
    """A graph's stored floats, in the order in which its nodes read them."""
    graph = onnx.load_from_string(model).graph
    floats = {w.name: w for w in graph.initializer if w.data_type == onnx.TensorProto.FLOAT}
    names = (name for node in graph.node for name in node.input if name in floats)
    return [onnx.numpy_helper.to_array(floats[name]) for name in names]


def _fill(parameters: list[nn.Parameter], values: Tensor) -> None:
    sizes = [parameter.numel() for parameter in parameters]
    for parameter, part in zip(parameters, values.split(sizes), strict=True):
        parameter.copy_(part.view(parameter.shape))


def _make_identity(norm: nn.BatchNorm2d, mean: Tensor, variance: Tensor) -> None:
    scale = (variance + norm.eps).sqrt()
    state = {"running_mean": mean, "running_var": variance, "weight": scale, "bias": mean}
    norm.load_state_dict(state, strict=False)


def _calibrate(norm: nn.BatchNorm2d, inputs: tuple[Tensor]) -> None:
    """With real statistics, a batch norm stays close to the identity when training starts."""
    _make_identity(norm, inputs[0].mean((0, 2, 3)), inputs[0].var((0, 2, 3)))


@torch.no_grad()
def read_onnx(exportable: Exportable, model: bytes) -> None:
    """Sets the module's weights. Raises unless it then agrees with the file on every example."""
    module = exportable.module
    # The file holds each batch norm as part of the convolution before it.
    norms = [layer for layer in module.modules() if isinstance(layer, nn.BatchNorm2d)]
    for norm in norms:
        _make_identity(norm, torch.zeros_like(norm.bias), torch.ones_like(norm.bias) - norm.eps)
    folded = {parameter for norm in norms for parameter in norm.parameters()}
    parameters = [parameter for parameter in module.parameters() if parameter not in folded]

    values = parameters_to_vector(parameter.contiguous() for parameter in parameters)
    _fill(parameters, (FIRST + torch.arange(len(values))) * UNIT)
    numbered, stored = _stored(trace(exportable)), _stored(model)
    if [array.shape for array in numbered] != [array.shape for array in stored]:
        raise ValueError("The config's network is not the one in the ONNX file.")
    for numbers, weights in zip(numbered, stored, strict=True):
        index = np.rint(numbers.astype(np.float64) / UNIT) - FIRST
        own = (index >= 0) & (index < len(values))
        values.numpy()[index[own].astype(np.int64)] = weights[own]
    _fill(parameters, values)

    hooks = [norm.register_forward_pre_hook(_calibrate) for norm in norms]
    module(*exportable.examples[0].values())
    for hook in hooks:
        hook.remove()
    check(exportable, model)


def load_shipped(task: Task) -> Task:
    """Gives the task the weights in `public/models`. Layers that no file holds stay as they are."""
    training = task.training
    with torch.no_grad():
        for name, part in task.eval().parts().items():
            read_onnx(part, (MODELS / f"ribolens-{name}.onnx").read_bytes())
    return task.train(training)
