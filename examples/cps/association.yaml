# What schooling does not explain of the log wage is positive, within this box, and is taken to be
# positively associated with schooling. That caps the return to a year of school.
data: cps1988.csv

parameters:
  school: [0, 0.2]

moments:
  - E[log(wage) - school*education | education] associated

options:
  divisions: 3
  epsilon: 0.02
