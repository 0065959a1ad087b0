# The paper's Example 3. A firm introduces its product if the profit covers a fixed cost, whose mean is
# `cost`, and which lies between 0.5 and 1.5. Profits are not seen in these markets. They are predicted
# from a small survey, and the error of that prediction is most of the uncertainty.
#
# The data come from cost = 1.
data: products.csv

parameters:
  cost: [0, 3]

first-stage:
  data: profits.csv
  parameters: {constant: 0, on_size: 0, on_rival: 0}
  let:
    index: constant + on_size*size + on_rival*rival
  maximize: E[profit*index - exp(index)]

let:
  profit1: exp(constant + on_size*size + on_rival*y2)
  profit2: exp(constant + on_size*size + on_rival*y1)

moments:
  - for: {j: 1..2}
    moments:
      - E[if(y{j}, 0.5, profit{j})] <= cost <= E[if(y{j}, profit{j}, 1.5)]

options:
  method: smoothed
