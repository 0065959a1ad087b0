parameters: {m: [-9, 9]}
moments: ['E[y] = m']
