# What share of women are offered $4 an hour or more, if that share is the same whatever their chance
# of working, as predicted by young children and age? A probit estimates that chance first.
data: psid1976.csv

parameters:
  share: [0, 1]

let:
  working: participation == "yes"
  index: constant + kids*youngkids + decade*age/10
  surely_high: working and wage >= 4

first-stage:
  parameters: {constant: 0, kids: 0, decade: 0}
  maximize: E[log(pnorm(if(working, index, -index)))]

moments:
  - E[surely_high | index] <= share <= E[surely_high | index] + 1 - pnorm(index)

options:
  method: conditional
