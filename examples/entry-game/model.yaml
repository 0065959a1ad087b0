# Two firms decide whether to enter a market. Firm 1 enters (y1 = 1) if
#   const1 + near1*x1 + rival1*y2 + shock1 >= 0,
# and firm 2 likewise. x1 is 1 where the firm has a depot nearby. The shocks are standard normal,
# with correlation r. Where either firm could be the lone entrant, the model does not say which is.
#
# Simulate.java made the data, from const1 = 0.2, near1 = 1, rival1 = -1, const2 = 0, near2 = 1.2,
# rival2 = -0.8 and r = 0.3.
data: data.csv

parameters:
  const1: [-2, 2]
  near1: [-2, 3]
  rival1: [-3, 0]
  const2: [-2, 2]
  near2: [-2, 3]
  rival2: [-3, 0]
  r: [-0.9, 0.9]

moments:
  - for: {a: [0, 1], b: [0, 1]}
    let:
      cell: x1 == a and x2 == b
      # Each firm's profit before its shock, alone in the market and beside its rival.
      alone1: const1 + near1*a
      alone2: const2 + near2*b
      both1: alone1 + rival1
      both2: alone2 + rival2
      # Firm 2 alone is an equilibrium with probability `possible`, and the only one with `certain`.
      neither: pnorm2(-alone1, -alone2, r)
      possible: pnorm2(-both1, alone2, -r)
      certain: pnorm2(-both1, both2, -r) + pnorm2(-alone1, -both2, r) - neither
    moments:
      - E[cell and y1 == 0 and y2 == 0] = E[cell] * neither
      - E[cell and y1 == 1 and y2 == 1] = E[cell] * pnorm2(both1, both2, r)
      - E[cell] * certain <= E[cell and y1 == 0 and y2 == 1] <= E[cell] * possible

targets:
  near1: near1
  rival1: rival1
  rival2: rival2
  rival_gap: rival1 - rival2

options:
  method: calibrated
  level: 0.95
