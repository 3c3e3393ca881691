"""Distributed training on one machine, which opens no port to the network."""

import os
import socket
import tempfile
from pathlib import Path

import torch.distributed
from lightning.pytorch.strategies import DDPStrategy
from lightning.pytorch.utilities import rank_zero_info

_MEETING = "RIBOLENS_MEETING_FILE"


class LocalProcesses(DDPStrategy):
    """PyTorch's own rendezvous listens on every interface, so the processes meet in a file."""

    def __init__(self) -> None:
        # Some of the structure model's steps skip its transformer, which then has no gradient.
        super().__init__(find_unused_parameters=True)
        loopback = next(name for _, name in socket.if_nameindex() if name.startswith("lo"))
        for variable in ("GLOO_SOCKET_IFNAME", "NCCL_SOCKET_IFNAME"):
            os.environ[variable] = loopback
        # Lightning starts the other processes with this one's environment.
        if "LOCAL_RANK" not in os.environ:
            self._folder = tempfile.TemporaryDirectory(prefix="ribolens-")
            os.environ[_MEETING] = (Path(self._folder.name) / "meeting").as_uri()

    def setup_distributed(self) -> None:
        self.set_world_ranks()
        torch.distributed.init_process_group(
            self._get_process_group_backend(),
            init_method=os.environ[_MEETING],
            rank=self.global_rank,
            world_size=self.world_size,
        )
        super().setup_distributed()
        rank_zero_info(f"Starting with {torch.distributed.get_world_size()} processes")
