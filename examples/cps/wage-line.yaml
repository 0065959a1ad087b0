# The brackets of brackets.yaml, with Andrews and Shi's test: its set covers both coefficients at once.
data: cps1988.csv

parameters:
  constant: [0, 10]
  school: [-0.5, 0.5]

let:
  from: log(25) + log(2) * floor(log(wage / 25) / log(2))
  to: from + log(2)

moments:
  - E[from | education] <= constant + school*education <= E[to | education]

options:
  method: conditional
