simulate: {e: normal}
let: {mean: 0}
data: {y: mean + e}
model: model.yaml
truth: {m: mean}
grid: {n: 20, mean: 0.5, method: penalized}
replications: 4
