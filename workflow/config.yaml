# Override any of these with --config KEY=VALUE, or with --configfile.

loci: loci           # A folder with one file for each locus.
pattern: "*"         # Which of its files to take.
out: results
batch_size: 100      # Loci to a job.
align: auto          # auto: MAFFT aligns the files whose rows differ in length and hold no gap. Or always, or never.

gleaner: gleaner     # The executable.
run_options: ""      # For gleaner run, such as "--treat pics-ord --skip-bad-loci".
program: iqtree      # iqtree, raxml, raxml-ng or mrbayes.
tree_options: ""     # For that program's run.sh, such as "--support".

gene_trees: false    # true: also a tree for each locus, and from those a species tree where ASTRAL is found.
gene_options: ""     # For gleaner trees, such as "--support". Others go to genes/run.sh.
astral: ""           # The executable of ASTRAL; by default the one on PATH that suits the gene trees.
