# A wage equation from a survey that records only which doubling of $25 a week each man has reached.
data: cps1988.csv

parameters:
  constant: [-inf, inf]
  school: [-inf, inf]

let:
  from: log(25) + log(2) * floor(log(wage / 25) / log(2))
  to: from + log(2)

moments:
  - E[from | education] <= constant + school*education <= E[to | education]

options:
  method: penalized
  instruments: cells            # read by `bounds`; `penalized` has cells of its own
  divisions: 5
  epsilon: 0.02
