"""Splits a FASTA file, runs `ribolens predict` on the parts and merges them."""

import json


def results(_wildcards: object) -> list[str]:
    parts = Path(checkpoints.split.get().output[0])
    return [f"{WORK}/results/{part.stem}.jsonl" for part in sorted(parts.glob("*.fa"))]


def is_finished(names: str, result: str, log: str) -> bool:
    """Whether each record has a result or an error of its own, so that a rerun would not help."""
    with open(result, encoding="utf-8") as lines:
        done = {json.loads(line)["id"] for line in lines}
    errors = Path(log).read_text(encoding="utf-8")
    ids = [name["partId"] for name in json.loads(Path(names).read_text(encoding="utf-8"))]
    return all(each in done or f"error: {each}: " in errors for each in ids)


checkpoint split:
    input:
        config["fasta"],
    output:
        directory(f"{WORK}/fasta"),
    params:
        flags("records", "bases"),
    resources:
        mem_mb=2000,
    shell:
        "{RIBOLENS} split {input:q} {output:q} {params[0]:q} > /dev/null"


rule predict:
    input:
        fasta=f"{WORK}/fasta/{{part}}.fa",
        names=f"{WORK}/fasta/{{part}}.json",
    output:
        f"{WORK}/results/{{part}}.jsonl",
    log:
        f"{WORK}/logs/{{part}}.log",
    params:
        flags=flags("analysis", "model", "weights", "strand"),
        options=config.get("options", ""),
    threads: THREADS
    resources:
        mem_mb=MEMORY,
    run:
        code = shell(
            "RIBOLENS_THREADS={threads} {RIBOLENS} predict {input.fasta:q} {params.flags:q}"
            " {params.options} > {output:q} 2> {log:q} && echo 0 || echo $?",
            read=True,
        )
        # As in a single run, a bad record costs only itself.
        if int(code) > 1 or not is_finished(input.names, output[0], log[0]):
            raise WorkflowError(f"{input.fasta} was not finished. See {log[0]}.")


rule merge:
    input:
        parts=f"{WORK}/fasta",
        results=results,
    output:
        OUTPUT,
    params:
        results=f"{WORK}/results",
    resources:
        mem_mb=2000,
    shell:
        "{RIBOLENS} merge {input.parts:q} {params.results:q} > {output:q}"
