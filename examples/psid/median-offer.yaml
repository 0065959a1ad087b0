# The median hourly offer to a woman with 16 years of school. An offer is seen only if she works, so
# the unseen ones may all be low or all be high. More school is taken never to lower the median.
data: psid1976.csv

parameters:
  median_offer: [0, 30]

let:
  working: participation == "yes"
  surely_below: working and wage <= median_offer
  perhaps_below: not working or wage <= median_offer

moments:
  - (education <= 16) * (E[perhaps_below | education] - 0.5) >= 0
  - (education >= 16) * (E[surely_below | education] - 0.5) <= 0

options:
  method: conditional
