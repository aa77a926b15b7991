catalog "fibre" {
  trench_per_km = 15000 # through a garden
  junction_cost = 180   # a closure

  channel "2f" {
    capacity    = 2
    cost_per_km = 1800
  }

  channel "12f" {
    capacity    = 12
    cost_per_km = 2400
  }

  channel "48f" {
    capacity    = 48
    cost_per_km = 3500
  }

  channel "144f" {
    capacity    = 144
    cost_per_km = 6000
  }
}
