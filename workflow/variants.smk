"""Runs `ribolens variants` on each shard of a VCF, and joins the results end to end."""

SHARDS = int(config.get("shards", 8))
FILES = [name for name in ("variants", "reference", "annotation") if name in config]


rule score:
    input:
        [config[name] for name in FILES],
    output:
        f"{WORK}/results/{{shard}}-of-{SHARDS}",
    log:
        f"{WORK}/logs/{{shard}}-of-{SHARDS}.log",
    params:
        flags=flags(*FILES, "model", "weights", "format"),
        options=config.get("options", ""),
    threads: THREADS
    resources:
        mem_mb=MEMORY,
    run:
        shard = f"{wildcards.shard}/{SHARDS}"
        shell(
            "RIBOLENS_THREADS={threads} {RIBOLENS} variants --shard {shard} {params.flags:q}"
            " {params.options} > {output:q} 2> {log:q} || true"
        )
        # As in a single run, a bad variant costs only itself.
        if f"Shard {shard} is finished." not in Path(log[0]).read_text("utf-8").splitlines():
            raise WorkflowError(f"Shard {shard} was not finished. See {log[0]}.")


rule join:
    input:
        [f"{WORK}/results/{shard}-of-{SHARDS}" for shard in range(1, SHARDS + 1)],
    output:
        OUTPUT,
    shell:
        "cat {input:q} > {output:q}"
