# yaml-language-server: $schema=schema.json
# The benchmarks, on the public data in the folder that SKEWBALL_DATA names. They take
# up to an hour, and want a quiet machine. To add a peer: --solver "cadical -q".
version: 1
defaults:
  command: compare
  threads: 1
  output: benchmarks.results/{name}.txt
  plot: benchmarks.results/{name}.svg
  save: benchmarks.results/{name}-disagreement
runs:
  - name: sat
    list: ${SKEWBALL_DATA}/peers/sat-20s.tsv
    known: ${SKEWBALL_DATA}/sat/expected.tsv
    engines: [auto, cycle, gini]
    timeout: 20s
  - name: csp
    known: ${SKEWBALL_DATA}/xcsp3/expected.tsv
    engines: [auto, "gini:direct", "gini:order", "gini:log"]
    timeout: 10s
  - name: coloring
    known: ${SKEWBALL_DATA}/dimacs/expected.tsv
    engines: [auto]
    timeout: 10s
