version: 1
results: records
defaults: {threads: 1, timeout: 30s}
runs:
  - {name: map, command: color, input: groetzsch.col, check: true, output: "records/{name}.csv"}
  - {name: party, command: solve, input: "part*.cnf", matrix: {seed: [1, 2]}}
  - {name: table, command: compare, known: known.tsv, engines: [cycle, gini], json: true}
