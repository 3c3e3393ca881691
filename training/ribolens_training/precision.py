"""The type in which matrix products and convolutions are quickest on this processor."""

import torch

#: With bfloat16 instructions they are twice as fast as in float32; without them, far slower.
FASTEST = torch.bfloat16 if torch.cpu.get_capabilities().get("avx512_bf16") else torch.float32


def fastest_precision() -> torch.autocast:
    """For training steps only: validation and export keep float32, as the app does."""
    return torch.autocast("cpu", torch.bfloat16, enabled=torch.bfloat16 == FASTEST)
