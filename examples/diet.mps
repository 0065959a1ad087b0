* The cheapest mix of three foods that meets three needs. The numbers are made up.
NAME diet
ROWS
 N cost
 G protein
 G iron
 L energy
COLUMNS
    oats   cost 0.30  protein 4
    oats   iron 2     energy 110
    beans  cost 0.55  protein 14
    beans  iron 4     energy 260
    milk   cost 0.45  protein 8
    milk   energy 160
RHS
    rhs    protein 55  iron 18
    rhs    energy 2000
RANGES
    range  energy 800
BOUNDS
 UP bound  oats 4
 UP bound  beans 3
ENDATA
