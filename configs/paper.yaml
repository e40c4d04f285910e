# yaml-language-server: $schema=schema.json
# The paper's comparison: one search on three color graphs. Each run reports its
# nodes, balls and steps, which are also under "stats" in paper.results/.
version: 1
defaults:
  command: solve
  timeout: 60s
runs:
  # There is no solution, so the whole covering code is searched.
  - name: cover
    input: ../examples/random-unsat.csp
    engine: cover
    matrix:
      color-graph: [cycle, complete, hypercube]
    output: paper.results/cover-{color-graph}.json
  # The paper's open question: which color graph suits the walk?
  - name: walk
    input: ../examples/schur.csp
    engine: walk
    matrix:
      color-graph: [cycle, complete]
      seed: [1, 2, 3]
    output: paper.results/walk-{color-graph}-{seed}.json
