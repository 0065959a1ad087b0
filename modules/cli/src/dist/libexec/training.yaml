# The launcher runs this model once, to learn which classes a command loads.
data: training.csv

parameters:
  constant: [-5, 5]
  slope: [-5, 5]

constraints:
  - constant + slope <= 4

let:
  treated: group == "b"
  limit: median(high)

moments:
  - for: {k: [0, 1]}
    let:
      cell: treated == k
    moments:
      - E[cell * low] <= E[cell] * (constant + slope*k) <= E[cell * high]
  - E[low > limit] <= pnorm(constant)

targets:
  slope: slope

options:
  draws: 19
