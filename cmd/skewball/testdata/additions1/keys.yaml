version: 1
runs:
  - {command: color, input: students.csv, format: cliques, columns: 2-, input-encoding: latin2, sizes: groups, palette: slots.csv, capacity: slots.csv, together: together.csv, balance: true}
  - {command: color, input: wifi.csv, palette: [1, 6, 11], allow: clashes, weight: overlap, output: a, output-format: xlsx}
  - {command: color, input: games.csv, edges: true, keep-repeats: true, distance: 2, capacity: 2}
  - {command: color, input: timetable.xlsx, sheet: coloring, hessian: true}
  - {command: color, input: wide.mtx, jacobian: rows}
  - {command: color, input: squares.geojson, neighbors: corner, id: tag, output: b, output-format: geojson}
  - {command: solve, input: any.xml, all: true, limit: 3, output-format: xcsp3}
  - {command: solve, input: any.xml, count: true}
  - {command: compare, known: known.tsv, data: records}
