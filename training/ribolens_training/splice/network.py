"""A dilated residual network that scores every base as a splice site in four tissues."""

from typing import cast

import torch
from torch import Tensor, nn

TRACKS = 8
#: The tracks, then acceptor and donor.
LOGITS = TRACKS + 2
#: Outputs with no label of their own, which learn to tell the second stage what it needs.
FEATURES = 8
STEM_WIDTH = 11


def _conv(inputs: int, outputs: int, width: int, dilation: int = 1) -> nn.Conv2d:
    # Two-dimensional with height one: PyTorch's fast channels-last kernels have no 1D form.
    padding = (0, dilation * (width - 1) // 2)
    return nn.Conv2d(inputs, outputs, (1, width), dilation=(1, dilation), padding=padding)


class Block(nn.Module):
    def __init__(self, channels: int, width: int, dilation: int, dropout: float) -> None:
        super().__init__()
        self.first = _conv(channels, channels, width, dilation)
        self.norm = nn.BatchNorm2d(channels)
        self.dropout = nn.Dropout2d(dropout)
        self.second = _conv(channels, channels, width, dilation)
        nn.init.zeros_(self.second.weight)

    @torch.no_grad()
    def balance(self) -> None:
        """Scales the first convolution to the second's size, so that both learn at one rate.

        The batch norm undoes the scaling.
        """
        scale = self.second.weight.std() / self.first.weight.std()
        for name, tensor in self.state_dict().items():
            if name in ("first.weight", "first.bias", "norm.running_mean"):
                tensor *= scale
        self.norm.weight.div_(scale)

    def forward(self, x: Tensor, known: Tensor | None) -> Tensor:
        y = self.dropout(self.norm(self.first(x)).relu_())
        y = self.second(y if known is None else y * known).add_(x)
        out: Tensor = y if known is None else y * known
        return out


class SpliceNetwork(nn.Module):
    """Activations are zero at N, so a sequence padded with N scores exactly as the bare one."""

    def __init__(self, channels: int, blocks: list[list[int]], dropout: float) -> None:
        super().__init__()
        self.stem = nn.Sequential(
            _conv(4, 2 * channels, STEM_WIDTH), nn.ReLU(True), _conv(2 * channels, channels, 1)
        )
        self.blocks = nn.ModuleList(Block(channels, w, d, dropout) for w, d in blocks)
        self.head = nn.Sequential(
            _conv(channels, 2 * channels, 1),
            nn.ReLU(True),
            _conv(2 * channels, LOGITS + FEATURES, 1),
        )
        #: How far a base reaches, to either side.
        self.context = STEM_WIDTH // 2 + sum((w - 1) * d for w, d in blocks)
        #: No layer reads across so many Ns.
        self.gap = max(STEM_WIDTH, *((w - 1) * d // 2 for w, d in blocks))
        self.to(memory_format=torch.channels_last)  # type: ignore[call-overload]

    def balance(self) -> None:
        for block in self.blocks:
            cast(Block, block).balance()

    def outputs(self, sequence: Tensor, known: Tensor | None = None) -> tuple[Tensor, Tensor]:
        """Logits and features, from one-hot bases as batch x 4 x 1 x length.

        `known` may be left out if there is no N.
        """
        x = self.stem(sequence)
        if known is not None and x.requires_grad:
            # In training, a mask that need not be broadcast is several times as quick.
            known = torch.empty_like(x).copy_(known)
        x = x if known is None else x * known
        for block in self.blocks:
            x = block(x, known)
        tracks, sites, features = self.head(x)[:, :, 0].float().split([TRACKS, 2, FEATURES], 1)
        sites = sites - 7.0
        # Each track starts from the annotation's verdict and learns how its tissue departs from it.
        return torch.cat([tracks + sites.amax(1, keepdim=True), sites], 1), features.tanh()

    def forward(self, sequence: Tensor) -> Tensor:
        """Batch x 4 x length in; four scores and then four usages out, batch x 8 x length."""
        sequence = sequence.unsqueeze(2)
        known = sequence.sum(1, keepdim=True)
        return self.outputs(sequence, known)[0][:, :TRACKS].sigmoid() * known[:, :, 0]
