# The launcher runs this model once, to learn which classes a command loads.
data: training.csv

parameters:
  constant: [-5, 5]
  slope: [-5, 5]

let:
  treated: group == "b"

moments:
  - for: {k: [0, 1]}
    let:
      cell: treated == k
    moments:
      - E[cell * low] <= E[cell] * (constant + slope*k) <= E[cell * high]

targets:
  slope: slope

options:
  draws: 19
