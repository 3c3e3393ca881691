import numpy as np
import pytest
import torch

from ribolens_training import precision
from ribolens_training.config import Config
from ribolens_training.sequences import decode, encode
from ribolens_training.splice import examples, measured
from ribolens_training.splice.agreement import agreement
from ribolens_training.splice.assays import assay_of, changes
from ribolens_training.splice.examples import Example
from ribolens_training.splice.far import Near
from ribolens_training.splice.genes import Gene, site_kinds
from ribolens_training.splice.joint_task import JointTask
from ribolens_training.splice.selection import FLANK, exons_of, most_specific
from ribolens_training.splice.substitutions import SPACING, Motif, substituted
from ribolens_training.splice.task import as_input

CODES = np.random.default_rng(0).integers(4, size=700).astype(np.uint8)


@pytest.fixture(autouse=True)
def in_float32(monkeypatch):
    monkeypatch.setattr(precision, "FASTEST", torch.float32)


def small_task(**data):
    torch.manual_seed(0)
    network = {"channels": 8, "blocks": [[5, 1], [3, 4]], "dropout": 0.0}
    task = JointTask(Config("t", "splice-joint", 1, network=network, data={"far_width": 8, **data}))
    for parameter in task.parameters():
        parameter.data += 0.2 * torch.randn_like(parameter)
    task.network.head[2].bias.data += 3
    return task.eval().requires_grad_(False)


def test_balancing_the_blocks_changes_no_track():
    task = small_task()
    for block in task.network.blocks:
        block.first.weight *= 0.2
        block.norm.running_mean += 0.3
    before = task.tracks(CODES)
    for block in task.network.blocks:
        block.balance()
        torch.testing.assert_close(block.first.weight.std(), block.second.weight.std())
    torch.testing.assert_close(task.tracks(CODES), before)


@pytest.mark.parametrize(
    ("error", "counted"),
    [
        (torch.ones(2, 8), set()),
        (torch.eye(8)[[2, 2]], {"tissue_weight"}),
        (torch.tensor([[0.0], [1.0]]).expand(2, 8), {"variant_weight"}),
    ],
)
def test_the_tissue_and_variant_losses_each_count_only_their_own_error(error, counted):
    tracks = small_task().tracks(CODES)
    batch = {
        "codes 0": torch.from_numpy(np.stack([CODES, CODES])),
        "targets 0": tracks + error[..., None] * (1 - tracks.amax(0)) / 2,
        "others 0": torch.zeros(len(CODES), dtype=torch.bool),
    }
    off = {"tissue_weight": 0, "variant_weight": 0}
    plain = small_task(batch=1500, **off).loss(batch)
    added = {name: small_task(batch=1500, **off | {name: 1}).loss(batch) - plain for name in off}
    assert {name for name in off if added[name] > 1e-3} == counted


def test_sequences_that_share_a_batch_do_not_read_one_another():
    task, sequences = small_task(batch=1500), [CODES, CODES[:90], CODES[::-1].copy()[:300]]
    together = task._rows([torch.from_numpy(codes) for codes in sequences])
    for codes, rows in zip(sequences, together, strict=True):
        torch.testing.assert_close(rows, Near(task.network)(as_input(codes))[0])


def test_shortened_introns_keep_the_exons_and_the_bases_beside_them():
    acceptors, donors = np.array([300, 420]), np.array([50, 400])
    gene = Gene("g", CODES, acceptors, donors, np.array([175, 350]), (10, 690))
    short = gene.with_short_introns(60, np.random.default_rng(0))
    removed = len(CODES) - len(short.codes)
    assert removed > 190
    assert (short.minor_sites.tolist(), short.span) == ([350 - removed], (10, 690 - removed))
    for old, new in zip(gene.sites, short.sites, strict=True):
        np.testing.assert_array_equal(short.codes[new - 9 : new + 10], CODES[old - 9 : old + 10])


def test_a_label_in_one_tissue_teaches_the_mean_score_and_no_difference():
    task = small_task(batch=1500, tissue_weight=5, variant_weight=1).requires_grad_(True)
    batch = {
        "codes 0": torch.from_numpy(CODES[None]),
        "targets 0": torch.ones(1, 1, len(CODES)),
        "others 0": torch.zeros(len(CODES), dtype=torch.bool),
    }
    logits, far_logits = [], task.far.logits

    def recorded(rows, sums):
        logits.append(far_logits(rows, sums))
        return logits[0]

    task.far.logits = recorded
    [gradient] = torch.autograd.grad(task.loss(batch), logits)
    assert (gradient[:, :4] == gradient[:, :1]).all()
    assert (gradient[:, :4] < 0).all()
    assert not gradient[:, 4:].any()


def test_one_network_labels_both_sequences_of_a_pair(monkeypatch):
    asked = []

    def teacher(codes, start, end, replicates, files):
        asked.append((replicates, files))
        return codes[None] / 4

    class Maker:
        def pair(self, scan, rng):
            scan(CODES)
            return CODES, 3 - CODES

    monkeypatch.setattr(examples, "pangolin", teacher)
    sequences, tracks = examples._label_pair(Maker(), 5, 0)
    assert asked == [([3], [2])] * 2
    np.testing.assert_array_equal(np.stack(tracks)[:, 0], np.stack(sequences) / 4)


def test_a_variant_scored_from_its_reference_rows_equals_two_whole_passes(monkeypatch):
    task, changed = small_task(), CODES.copy()
    changed[300] = (changed[300] + 1) % 4
    monkeypatch.setattr(measured, "references", lambda: {"gene": {"sequence": decode(CODES)}})
    ref, alt = (decode(codes[300:301]) for codes in (CODES, changed))
    variant = {"reference": "gene", "pos": 301, "ref": ref, "alt": alt}
    [size] = measured.effects(Near(task.network), task.far, [variant], 50)
    whole = (task.tracks(changed) - task.tracks(CODES))[:4, 250:351].abs().max()
    assert size == pytest.approx(float(whole), abs=1e-5)
    assert size > 0.01


def test_deleted_bases_score_zero_and_inserted_ones_join_their_anchor():
    scores = torch.tensor([1.0, 2, 9, 3, 4])[:, None]
    assert measured.aligned(scores, 1, 3, 1)[:, 0].tolist() == [1, 2, 0, 0, 9, 3, 4]
    assert measured.aligned(scores, 1, 1, 3)[:, 0].tolist() == [1, 9, 4]


def test_tissue_differences_are_compared_only_where_the_teacher_has_them():
    theirs = torch.tensor([[0.2, 0.2, 0.6, 0.2], [0.5, 0.1, 0.5, 0.5], [0.9] * 4]).T.repeat(2, 1)
    ours = theirs / 2
    ours[0, 2] = 0
    metrics = agreement(ours, theirs)
    assert metrics["score_differing_sites"] == 2
    assert metrics["score_tissue_pearson"] == pytest.approx(1)
    assert metrics["score_tissue_slope"] == pytest.approx(0.5)


def test_a_site_is_created_where_one_base_is_missing():
    donor = Motif.of([(encode("CAGGTAAGT"), 2)], 2, 7)
    codes = encode("C" * 20 + "CAGGCAAGT" + "C" * 20)
    assert donor.create(codes, 5, 40, np.random.default_rng(0)) == (24, 3)


def test_substitutions_keep_their_distance():
    changed = substituted(np.zeros(900, np.uint8), [(10, 1), (9 + SPACING, 2), (10 + SPACING, 3)])
    assert np.flatnonzero(changed).tolist() == [10, 10 + SPACING]


def test_selection_finds_the_exon_that_brain_includes():
    exon = "C" * 300 + "AG" + "C" * 40 + "GT" + "C" * 300
    codes, tracks = encode(exon * 3), np.zeros((8, 3 * len(exon)), np.float16)
    sites = np.flatnonzero(site_kinds(codes))
    tracks[:, sites] = 0.3
    tracks[2::4, sites[2:4]] = 0.7
    exons = exons_of(Example(codes[None], tracks[None]))
    assert [len(part) for part in exons[1].parts] == [FLANK + 2, 35, FLANK + 2]
    [most_in_brain] = most_specific(exons, 1)[5]
    assert most_in_brain is exons[1]


def assayed(name, **measures):
    reference = {"sequence": decode(CODES), "exons": [[20, 60], [300, 380], [600, 650]]}
    ref, alt = decode(CODES[379:380]), decode((CODES[379:380] + 1) % 4)
    return assay_of(name, reference, [{"pos": 380, "ref": ref, "alt": alt, **measures}])


@pytest.mark.parametrize(
    ("name", "measures", "inclusion"),
    [
        ("vexseq", {"ref_psi": 60, "value": -45}, [0.6, 0.15]),
        ("mapsy", {"value": -2}, [0.8, 0.2]),
        ("mapsy", {"value": 3}, [0.8, 1.0]),
    ],
)
def test_an_assay_holds_the_variants_exon_and_its_inclusion(name, measures, inclusion):
    assay = assayed(name, **measures)
    assert assay.sites.tolist() == [150, 229]
    assert assay.codes[0].tolist() == CODES[150:530].tolist()
    assert (assay.codes[0] != assay.codes[1]).nonzero().tolist() == [[229]]
    assert assay.inclusion.tolist() == pytest.approx(inclusion)


def test_the_assay_loss_moves_a_variants_effect_toward_the_measured_one():
    task = small_task(batch=1500, assay_weight=1).requires_grad_(True)
    assay = assayed("vexseq", ref_psi=60, value=-45)

    def error():
        ours, theirs = changes(task.far, torch.stack([*task._rows([*assay.codes])]), assay)
        return abs((ours - theirs).item())

    before, optimiser = error(), torch.optim.Adam(task.parameters(), 0.003)
    for _ in range(30):
        optimiser.zero_grad()
        task.loss({f"assay_{name} 0": value for name, value in vars(assay).items()}).backward()
        optimiser.step()
    assert error() < before / 3
