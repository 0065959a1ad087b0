# The paper's Example 2, conditions (8) to (11). Firm 1 enters if beta*z1 + delta*y2 + u1 > 0, and
# firm 2 likewise. Each probability is a frequency simulator, a step function of the parameters.
#
# The data come from beta = 0.9 and delta = -0.5, on the support of the paper's Table 2.
data: markets.csv

parameters:
  beta: [0, 2]
  delta: [-2, 0]

simulate:
  u1: normal
  u2: normal

let:
  large: z1 > 0
  alone1: beta*z1 + u1
  alone2: beta*z2 + u2
  # Whether firm 2 alone is an equilibrium at these draws, and whether it is the only one.
  possible: alone1 + delta <= 0 and alone2 > 0
  certain: possible and (alone1 <= 0 or alone2 + delta > 0)

moments:
  - E[y1 == 0 and y2 == 0 | large] = E[alone1 <= 0 and alone2 <= 0 | large]
  - E[y1 == 1 and y2 == 1 | large] = E[alone1 + delta > 0 and alone2 + delta > 0 | large]
  - E[certain | large] <= E[y1 == 0 and y2 == 1 | large] <= E[possible | large]

options:
  instruments: cells
  simulations: 5
