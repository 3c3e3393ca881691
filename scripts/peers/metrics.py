"""Writes scikit-learn's and SciPy's scores for the cases that src/metrics is tested on.

python scripts/peers/metrics.py > src/metrics/peer.expected.json
"""

import json
import warnings
from typing import Any

import numpy as np
import scipy
import sklearn
from numpy.typing import NDArray
from scipy import stats
from sklearn import metrics

Array = NDArray[Any]
Scores = dict[str, float]


def varies(values: Array) -> bool:
    return len(np.unique(values)) > 1


def regression(predicted: Array, observed: Array) -> Scores:
    return {
        "mae": metrics.mean_absolute_error(observed, predicted),
        "rmse": metrics.root_mean_squared_error(observed, predicted),
        "r2": metrics.r2_score(observed, predicted, force_finite=False),
        "pearson": stats.pearsonr(predicted, observed).statistic,
        "spearman": stats.spearmanr(predicted, observed).statistic,
    }


def calls(called: Array, observed: Array, average: str) -> Scores:
    precision, recall, f1, _ = metrics.precision_recall_fscore_support(
        observed, called, average=average, zero_division=np.nan
    )
    # scikit-learn has no switch for the 0 that it puts in place of an undefined MCC.
    defined = varies(called) and varies(observed)
    return {
        "accuracy": metrics.accuracy_score(observed, called),
        "mcc": metrics.matthews_corrcoef(observed, called) if defined else np.nan,
        "precision": precision,
        "recall": recall,
        "f1": f1,
    }


def ranking(predicted: Array, observed: Array) -> Scores:
    # Nor for the 0 in place of the average precision of no positives.
    precision = metrics.average_precision_score(observed, predicted) if observed.any() else np.nan
    return {"auroc": metrics.roc_auc_score(observed, predicted), "auprc": precision}


def binary(predicted: Array, observed: Array) -> Scores:
    return calls((predicted > 0.5).astype(int), observed, "binary") | ranking(predicted, observed)


def macro(tasks: list[Scores]) -> Scores:
    return {name: float(np.nanmean([task[name] for task in tasks])) for name in tasks[0]}


def multiclass(predicted: Array, observed: Array) -> Scores:
    classes = range(predicted.shape[1])
    return (
        calls(predicted.argmax(axis=1), observed, "macro")
        | macro([ranking(predicted[:, k], observed == k) for k in classes])
        | {"topk": metrics.top_k_accuracy_score(observed, predicted, k=3, labels=classes)}
    )


def multilabel(predicted: Array, observed: Array) -> Scores:
    return macro([binary(p, o) for p, o in zip(predicted.T, observed.T, strict=True)])


def plain(values: Any) -> list[float | None]:
    return [float(value) if np.isfinite(value) else None for value in np.ravel(values)]


def case(name: str, kind: str, predicted: Array, observed: Array) -> dict[str, Any]:
    scorers = {f.__name__: f for f in (regression, binary, multiclass, multilabel)}
    scores = scorers[kind](predicted, observed)
    task: dict[str, Any] = {"type": kind}
    if predicted.ndim == 2:
        task["classes" if kind == "multiclass" else "labels"] = predicted.shape[1]
    result = {
        "name": f"{kind}, {name}",
        "task": task,
        "predicted": plain(predicted),
        "observed": plain(observed),
        "scores": dict(zip(scores, plain(list(scores.values())), strict=True)),
    }
    if kind == "binary" and varies(observed):
        false_rate, true_rate, _ = metrics.roc_curve(observed, predicted, drop_intermediate=False)
        precision, recall, _ = metrics.precision_recall_curve(observed, predicted)
        result["roc"] = [plain(false_rate), plain(true_rate)]
        result["precisionRecall"] = [plain(recall[::-1]), plain(precision[::-1])]
    return result


def cases() -> list[dict[str, Any]]:
    random = np.random.default_rng(0)
    n = 24
    x = random.random(n).round(3)
    y = (x + random.normal(0, 0.3, n)).round(3)
    positive = (y > 0.6).astype(int)
    classes = random.integers(0, 5, n)
    scores = (random.random((n, 5)) + 0.3 * np.eye(5)[classes]).round(3)
    labels = (scores + random.normal(0, 0.3, (n, 5)) > 0.7).astype(int)
    return [
        case("plain", "regression", x, y),
        case("ties", "regression", x.round(1), y.round(0)),
        case("far from zero", "regression", x + 1e7, y + 1e7),
        case("constant prediction", "regression", np.full(n, 0.5), y),
        case("constant observation", "regression", x, np.full(n, 0.5)),
        case("plain", "binary", x, positive),
        case("ties", "binary", x.round(1), positive),
        case("all tied", "binary", np.full(n, 0.5), positive),
        case("only positives", "binary", x, np.ones(n, int)),
        case("only negatives", "binary", x, np.zeros(n, int)),
        case("only negatives and no calls", "binary", x / 2, np.zeros(n, int)),
        case("plain", "multiclass", scores, classes),
        case("ties", "multiclass", scores.round(0), classes),
        case("absent classes", "multiclass", scores, classes % 3),
        case("one class", "multiclass", scores, np.full(n, 2)),
        case("plain", "multilabel", scores, labels),
        case("ties and an absent label", "multilabel", scores.round(1), labels * [1, 1, 0, 1, 1]),
    ]


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    versions = {"scikit-learn": sklearn.__version__, "scipy": scipy.__version__}
    print(json.dumps({"versions": versions, "cases": cases()}))
