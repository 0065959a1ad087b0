# Two chains decide whether to open a store in a town. Chain 1 enters (y1 = 1) if
#   base + size*large + rival1*y2 + shock1 >= 0,
# and chain 2 likewise. The two shocks are independent and standard normal, but each chain's
# shocks are correlated across the towns of a region.
#
# Simulate.java made the data, from base = 0, size = 1, rival1 = -1 and rival2 = -0.6.
data: towns.csv

parameters:
  base: [-2, 2]
  size: [-1, 3]
  rival1: [-3, 0]
  rival2: [-3, 0]

moments:
  - for: {s: [0, 1]}
    let:
      cell: large == s
      # The chance that a chain would profit alone, and that each would beside its rival.
      alone: pnorm(base + size*s)
      both1: pnorm(base + size*s + rival1)
      both2: pnorm(base + size*s + rival2)
      # Chain 1 alone is an equilibrium with probability `possible`, and the only one with `certain`.
      possible: alone * (1 - both2)
      certain: possible - (alone - both1) * (alone - both2)
    moments:
      - E[cell and y1 == 0 and y2 == 0] = E[cell] * (1 - alone)^2
      - E[cell and y1 == 1 and y2 == 1] = E[cell] * both1 * both2
      - E[cell] * certain <= E[cell and y1 == 1 and y2 == 0] <= E[cell] * possible

targets:
  # The chance that chain 1 would enter a small town if chain 2 were barred.
  unopposed: pnorm(base)
  # The chance that both would enter a small town if a subsidy added 0.5 to their profits.
  subsidized: pnorm(base + rival1 + 0.5) * pnorm(base + rival2 + 0.5)

options:
  cluster: region
