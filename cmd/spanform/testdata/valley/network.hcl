network "valley" {
  currency = "EUR"
}

variable "growth" {
  type    = number
  default = 1
}

catalog "fibre" {
  trench_per_km = 1000

  channel "small" {
    capacity  = 100
    adm_cost  = 500
    port_cost = 800
  }

  channel "large" {
    capacity  = 400
    adm_cost  = 1200
    port_cost = 2000
  }
}

switch "West" {
  x = 0
  y = 0

  port "w" {
    capacity = 300
  }
}

switch "East" {
  x = 50000
  y = 0

  port "e" {
    capacity = 600
  }
}

sites "villages" {
  file   = "sites.csv"
  demand = row.demand * var.growth
}
