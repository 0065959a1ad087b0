# The launcher checks this model once, for the classes that conditional moments load.
data: training.csv

parameters:
  middle: [-5, 5]

moments:
  - E[if(group == "a", high <= middle, 0) | low] <= 0.5
  - E[not group == "a" or low <= middle | low] >= 0.5

options:
  method: conditional
  cubes: 2
