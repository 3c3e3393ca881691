"""Times one peer for `npm run bench`: an order on standard input, a report on standard output.

The networks keep their initial weights, which do not affect their time. Each workload imports its
own packages, so that the peak memory is its own.
"""

import json
import resource
import sys
import time
from collections.abc import Callable
from importlib.metadata import version
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    import torch


class Peer(NamedTuple):
    run: Callable[[str], object]
    packages: tuple[str, ...]


def network(model: "torch.nn.Module", threads: int) -> Peer:
    import torch

    torch.set_num_threads(threads)
    # Untrained activations can be subnormal, which is far slower than trained ones would be.
    torch.set_flush_denormal(True)
    model.eval()

    def run(sequence: str) -> object:
        with torch.inference_mode():
            return model(torch.tensor([["ACGT".index(base) for base in sequence]]))

    return Peer(run, ("torch", "multimolecule"))


def pangolin(threads: int) -> Peer:
    """All 12 networks. The model itself pads the sequence with 5,000 nt a side."""
    from multimolecule import PangolinConfig, PangolinModel

    return network(PangolinModel(PangolinConfig()), threads)


def pangolin_variant(threads: int) -> Peer:
    """REF and ALT of the scored window. The padding costs what the real flanks would."""
    whole = pangolin(threads)

    def run(ref: str) -> object:
        at = len(ref) // 2
        alt = ref[:at] + ("C" if ref[at] == "A" else "A") + ref[at + 1 :]
        return whole.run(ref), whole.run(alt)

    return Peer(run, whole.packages)


def spotrna(threads: int) -> Peer:
    from multimolecule import SpotRnaConfig, SpotRnaModel

    return network(SpotRnaModel(SpotRnaConfig()), threads)


def vienna(_threads: int) -> Peer:
    """The partition function with its pair probabilities, which are left in C's memory."""
    import RNA

    return Peer(lambda rna: RNA.fold_compound(rna.replace("T", "U")).pf(), ("ViennaRNA",))


WORKLOADS: dict[str, Callable[[int], Peer]] = {
    "pangolin": pangolin,
    "pangolin-variant": pangolin_variant,
    "spotrna": spotrna,
    "vienna": vienna,
}


def timed(peer: Peer, sequence: str, clock: Callable[[], float]) -> float:
    start = clock()
    peer.run(sequence)
    return clock() - start


def main() -> None:
    order = json.load(sys.stdin)
    peer = WORKLOADS[order["name"]](order["threads"])
    for sequence in order["warmUps"]:
        peer.run(sequence)
    clock = time.process_time if order["cpuTime"] else time.perf_counter
    seconds = [timed(peer, sequence, clock) for sequence in order["runs"]]
    unit = 1 if sys.platform == "darwin" else 1024
    report = {
        "seconds": seconds,
        "peakBytes": unit * resource.getrusage(resource.RUSAGE_SELF).ru_maxrss,
        "engine": "Peer: " + ", ".join(f"{name} {version(name)}" for name in peer.packages),
    }
    print(json.dumps(report))


if __name__ == "__main__":
    main()
