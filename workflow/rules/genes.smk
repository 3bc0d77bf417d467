"""Gene trees and the species tree by gleaner trees.

Its folder is no output of a rule, so that the finished trees outlive an interruption and a new matrix.
"""

# Where only some searches failed, the log names them and the other trees go on.
BUILD = (
    "{params.gleaner:q} trees {input.matrix:q} {params.options:q} --threads {threads} --out {params.folder:q} 2>{log:q}"
    " || grep -q 'failed; the same command tries again' {log:q}"
)
JOINED = ["genes.trees", "genes.names"] + (["species.nwk"] if ASTRAL else [])
CHOSEN_ASTRAL = ["--astral", ASTRAL] if config["astral"] else []


rule gene_batch:
    input:
        matrix=rules.join.output,
    output:
        touch(f"{OUT}/genes/{{batch}}.done"),
    log:
        f"{OUT}/logs/genes-{{batch}}.log",
    params:
        gleaner=GLEANER,
        folder=f"{OUT}/trees",
        options=lambda wildcards: [*GENE_OPTIONS, "--batch", f"{int(wildcards.batch)}/{len(BATCHES)}"],
    threads: 4
    resources:
        mem_mb=8000,
        runtime=1440,
    shell:
        BUILD


rule gene_trees:
    input:
        expand(rules.gene_batch.output, batch=BATCHES),
        matrix=rules.join.output,
    output:
        [f"{OUT}/{name}" for name in JOINED],
    log:
        f"{OUT}/logs/species.log",
    params:
        gleaner=GLEANER,
        folder=f"{OUT}/trees",
        options=verbatim([*GENE_OPTIONS, *CHOSEN_ASTRAL, "--no-concatenated"]),
        names=JOINED,
        out=OUT,
    threads: 4
    resources:
        mem_mb=8000,
        runtime=1440,
    shell:
        BUILD + "; grep '^warning: ' {log:q} >&2 || true;"
        " for name in {params.names}; do cp {params.folder:q}/${{name/.nwk/.tre}} {params.out:q}/$name; done"
