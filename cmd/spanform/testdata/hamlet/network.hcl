network "hamlet" {
  currency     = "EUR"
  max_children = 0
}

variable "growth" {
  type    = number
  default = 1
}

catalog "fibre" {
  trench_per_km = 25000
  junction_cost = 100

  channel "12f" {
    capacity    = 12
    cost_per_km = 5000
    adm_cost    = 20
    port_cost   = 500
  }
}

switch "Cabinet" {
  lat        = 47
  lon        = 9
  build_cost = 8000

  port "card" {
    capacity   = 48
    build_cost = 600
  }
}

sites "homes" {
  file   = "sites.csv"
  demand = var.growth
}
