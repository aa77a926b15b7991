switch "West" {
  x = 0
  y = 0

  port "w" {
    capacity = 900
  }
}

switch "East" {
  x        = 50000
  y        = 0
  mux_cost = 250
}

sites "villages" {
  file   = "sites.csv"
  demand = row.demand * var.growth
}
