# yaml-language-server: $schema=schema.json
# The benchmarks, on the public data in the folder that SKEWBALL_DATA names; see
# docs/benchmarks.md. They take an hour, and want a quiet machine.
# To add a peer: --solver "cadical -q".
version: 1
defaults:
  command: compare
  engines: [auto]
  threads: 1
  timeout: 20s
  output: benchmarks.results/{name}.txt
  plot: benchmarks.results/{name}.svg
  save: benchmarks.results/{name}-disagreement
runs:
  - name: sat-wide
    known: ../benchmarks/sat-wide.tsv
    data: ${SKEWBALL_DATA}/sat-wide
    timeout: 10s
  - name: sat-wide-shuffled
    known: ../benchmarks/sat-wide.tsv
    data: ${SKEWBALL_DATA}/sat-wide
    timeout: 10s
    shuffle: 1
  - name: sat
    family: [random-sat, random-unsat, structured]
    known: ../benchmarks/sat.tsv
    data: ${SKEWBALL_DATA}/sat
    engines: [auto, cycle, gini]
  - name: sat-shuffled
    family: [random-sat, random-unsat, structured]
    known: ../benchmarks/sat.tsv
    data: ${SKEWBALL_DATA}/sat
    shuffle: 1
  - name: sat-threads
    family: [random-sat, random-unsat, structured]
    known: ../benchmarks/sat.tsv
    data: ${SKEWBALL_DATA}/sat
    engines: ["auto:threads=2", "auto:threads=1"]
  - name: xcsp3
    known: ../benchmarks/xcsp3.tsv
    data: ${SKEWBALL_DATA}/xcsp3
    timeout: 10s
  - name: coloring
    known: ../benchmarks/dimacs.tsv
    data: ${SKEWBALL_DATA}/dimacs
    shuffle: 1
    timeout: 10s
  - name: coloring-threads
    known: ../benchmarks/dimacs.tsv
    data: ${SKEWBALL_DATA}/dimacs
    shuffle: 1
    timeout: 10s
    threads: 2
  - name: real-graphs
    known: ../benchmarks/graphs.tsv
    data: ${SKEWBALL_DATA}/graphs
    family: [real]
    shuffle: 1
