import numpy as np
import pytest
import torch

from ribolens_training.paths import REFERENCE
from ribolens_training.precision import FASTEST
from ribolens_training.sequences import encode, read_set
from ribolens_training.splice.pangolin import FILES, pangolin


@pytest.mark.skipif(not REFERENCE.is_dir(), reason="needs the reference folder")
@pytest.mark.parametrize(("dtype", "tolerance"), [(torch.float32, 1e-4), (FASTEST, 0.01)])
def test_the_teacher_gives_pangolins_stored_scores(dtype, tolerance):
    gene = min(read_set("splice/test"), key=lambda row: len(row["sequence"]))
    stored = np.array([gene["pangolin"][name] for name in ("heart", "liver", "brain", "testis")])
    ours = pangolin(encode(gene["sequence"]), 100, 3000, files=FILES[:4], dtype=dtype)
    assert stored.max() > 0.5
    np.testing.assert_allclose(ours, stored[:, 100:3000], atol=tolerance, rtol=0)
