# A mean whose outcome lies in [0, 1], and is missing for some: the worst cases bound it.
parameters:
  share: [0, 1]

moments:
  - E[seen*y] <= share <= E[seen*y + 1 - seen]
