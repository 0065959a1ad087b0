# How well do three methods cover the worst-case bounds on a mean, as more outcomes go missing?
simulate:
  outcome: uniform
  response: uniform

let:
  lost: 0.1

data:
  seen: response > lost
  y: if(seen, outcome, 0)

model: model.yaml

truth:
  share: [(1 - lost)/2, (1 + lost)/2]

false-values:
  share: (1 - lost)/2 - 1/sqrt(n)

grid:
  n: [100, 1000]
  lost: [0.02, 0.2]
  method: [calibrated, self-normalized, penalized]

replications: 500
