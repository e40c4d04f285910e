# yaml-language-server: $schema=schema.json
# Colors the map of Europe, and shows why three colors are too few.
# The files appear in map.results/.
version: 1
defaults:
  command: color
  input: ../examples/europe.csv
  check: true
runs:
  - name: fewest
    output: map.results/europe.csv
    draw: map.results/europe.svg
  - name: three
    colors: 3
    output: map.results/three.json
    draw: map.results/three.svg
