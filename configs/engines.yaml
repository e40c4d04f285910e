# yaml-language-server: $schema=schema.json
# Runs the engines side by side: on the samples, and on generated instances.
version: 1
defaults:
  command: compare
  timeout: 10s
runs:
  - name: samples
    input: ["../examples/*.cnf", "../examples/*.csp", "../examples/*.col"]
    engines: [auto, cycle, cover, gini]
  - name: generated
    random: 25
