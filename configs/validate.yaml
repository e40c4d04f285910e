# yaml-language-server: $schema=schema.json
# Has gini check every complete engine on the samples. A disagreement exits 3.
version: 1
defaults:
  check: true
  timeout: 30s
  matrix:
    engine: [auto, cycle, cover, det-search, box]
runs:
  - name: formulas
    command: solve
    input: ["../examples/*.cnf", "../examples/*.csp", "../examples/*.xml"]
    output: validate.results/{input}-{engine}.json
  - name: graph
    command: color
    input: ../examples/groetzsch.col
    output: validate.results/{input}-{engine}-{encoding}.json
    matrix:
      encoding: [direct, order, log]
