"""2A3 and DMS reactivity from the encoder's view of each base."""

from torch import Tensor, nn

from ..encoder import Encoder
from .profiles import OUTPUTS, PROBES


class ReactivityNetwork(nn.Module):
    def __init__(self, width: int, layers: int, dropout: float) -> None:
        super().__init__()
        self.encoder = Encoder(width, layers, dropout)
        self.head = nn.Linear(width, len(OUTPUTS))

    def unclipped(self, embedding: Tensor) -> Tensor:
        out: Tensor = 0.3 + 0.25 * self.head(embedding)
        return out

    def forward(self, bases: Tensor, fold: Tensor, pairs: Tensor) -> tuple[Tensor, Tensor]:
        embedding = self.encoder(bases, fold, pairs)
        return self.unclipped(embedding)[..., : len(PROBES)].clamp(0, 1), embedding
