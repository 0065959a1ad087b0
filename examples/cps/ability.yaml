# How much can a year of school raise wages, if the better schooled are on average no less able?
data: cps1988.csv

parameters:
  constant: [-inf, inf]
  school: [0, inf]
  work: [-inf, inf]
  work_squared: [-inf, inf]

let:
  decades: experience / 10
  ability: log(wage) - constant - school*education - work*decades - work_squared*decades^2

moments:
  - E[ability | education] increasing
  - for: {power: 0..2}          # experience is taken as exogenous
    moments:
      - E[ability * decades^power] = 0

targets:
  school: school
  four_years_percent: 100 * (exp(4*school) - 1)
  share_of_log_wage: school * E[education] / E[log(wage)]

options:
  method: penalized
  divisions: 3
