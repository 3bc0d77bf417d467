"""Gene trees by genes/run.sh, for RAxML and for options that only the tree program knows."""


localrules:
    gene_trees,


# Status 1 means that some genes failed, which the log names. The others' trees go on.
rule gene_batch:
    input:
        rules.join.output,
    output:
        trees=f"{OUT}/genes/{{batch}}.trees",
        names=f"{OUT}/genes/{{batch}}.names",
    log:
        f"{OUT}/logs/genes-{{batch}}.log",
    params:
        folder=f"{OUT}/matrix/genes",
        number=lambda wildcards: int(wildcards.batch),
        batches=len(BATCHES),
        options=verbatim(words("gene_options")),
    threads: 4
    resources:
        mem_mb=8000,
        runtime=1440,
    shell:
        "sh {params.folder:q}/run.sh --batch {params.number}/{params.batches} --jobs {threads} {params.options:q}"
        " >{log:q} 2>&1 || [ $? = 1 ];"
        " mv {params.folder:q}/batch-{params.number}.trees {output.trees:q};"
        " mv {params.folder:q}/batch-{params.number}.names {output.names:q}"


rule gene_trees:
    input:
        trees=expand(rules.gene_batch.output.trees, batch=BATCHES),
        names=expand(rules.gene_batch.output.names, batch=BATCHES),
    output:
        trees=f"{OUT}/genes.trees",
        names=f"{OUT}/genes.names",
    params:
        logs=expand(rules.gene_batch.log, batch=BATCHES),
    shell:
        "cat {input.trees:q} >{output.trees:q}; cat {input.names:q} >{output.names:q};"
        " grep -h -e ' is left out: ' -e ' failed; see ' {params.logs:q} >&2 || true"


rule species_tree:
    input:
        rules.gene_trees.output.trees,
    output:
        f"{OUT}/species.nwk",
    log:
        f"{OUT}/logs/species.log",
    params:
        astral=verbatim(ASTRAL or "astral4"),
    threads: 4
    resources:
        mem_mb=8000,
        runtime=1440,
    shell:
        # In the Java ASTRAL, which has the same name, -t chooses the annotation.
        "case $({params.astral:q} --help 2>&1 || true) in *--thread*) threads='-t {threads}' ;; *) threads= ;; esac;"
        " {params.astral:q} $threads -i {input:q} -o {output:q} 2>{log:q}"
