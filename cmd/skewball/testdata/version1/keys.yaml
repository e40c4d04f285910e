version: 1
runs:
  - {command: color, input: exams.txt, format: cliques, colors: 5, precolor: exams-slots.txt, near: coloring.txt, radius: 2, group: true, draw: a.svg, output: a, output-format: dot}
  - {command: color, input: paley.txt, engine: cover, color-graph: hypercube, boolean: yes, no-header: on, columns: [1, 2], loops: error, strict: true, quiet: true}
  - {command: solve, input: party.cnf, pack: 2, engine: gini, encoding: log, check: true, check-timeout: 5, exit-zero: true, json: true}
  - {command: solve, input: pigeons.cnf, proof: b, binary-proof: true, threads: 2, seed: 3, timeout: 1m30s}
  - {command: compare, list: known.tsv, known: known.tsv, family: [x], shuffle: 1, header: true, colorer: [exact], plot: c.svg, save: d}
  - {command: compare, random: 5, engines: ["cycle:eager", "gini:order"], solver: ["mine=cadical -q {}"]}
