# Five villages and one exchange. Places are metres on a plane; prices are illustrative.

network "valley" {
  currency    = "EUR"
  demand_unit = "Mb/s"
}

catalog "fibre" {
  trench_per_km = 2000

  channel "OC-3" {
    capacity    = 155.52
    cost_per_km = 220
    adm_cost    = 9000
    port_cost   = 13000
  }

  channel "OC-12" {
    capacity    = 622.08
    cost_per_km = 600
    adm_cost    = 26000
    port_cost   = 36000
  }
}

switch "Exchange" {
  x = 0
  y = 0

  port "a" {
    capacity = 622.08
  }

  port "b" {
    capacity = 155.52
  }
}

site "Alder" {
  x      = 12000
  y      = 5000
  demand = 220
}

site "Birch" {
  x      = 24000
  y      = 10000
  demand = 140
}

site "Cedar" {
  x      = 30000
  y      = 18000
  demand = 60
}

site "Elm" {
  x      = 20000
  y      = -1000
  demand = 90
}

site "Hazel" {
  x      = -9000
  y      = 12000
  demand = 120
}
