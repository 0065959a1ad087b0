# The paper's Example 1: theta is at most each of three probabilities, and each is simulated by the
# share of draws that fall below an index. The indices are standard normal, so the true bound is 0.5.
data: indices.csv

parameters:
  theta: [0, 1]

simulate:
  u1: normal
  u2: normal
  u3: normal

moments:
  - for: {j: 1..3}
    moments:
      - theta <= E[u{j} < x{j}]

options:
  simulations: 5
