variable "growth" {
  type    = number
  default = 1
}

# Prices and demands are illustrative.
catalog "fibre" {
  trench_per_km = 1000.5
  max_channels  = 3

  channel "small" {
    capacity    = 100
    cost_per_km = 40
    adm_cost    = 500
    port_cost   = 800
  }

  channel "large" {
    capacity    = 400
    cost_per_km = 90.25
    adm_cost    = 1200
    port_cost   = 2000
  }
}
