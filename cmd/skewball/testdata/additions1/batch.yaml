version: 1
results: records
runs:
  - {name: channels, command: color, input: wifi.csv, palette: [1, 6, 11], allow: clashes, weight: overlap}
  - {name: count, command: solve, input: any.xml, count: true}
