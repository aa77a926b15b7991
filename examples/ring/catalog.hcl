# Standard SONET rates. Four times the capacity costs under three times as much.
catalog "sonet" {
  trench_per_km = 300

  channel "OC-1" {
    capacity    = 51.84
    cost_per_km = 100
    adm_cost    = 4000
    port_cost   = 6000
  }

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

  channel "OC-48" {
    capacity    = 2488.32
    cost_per_km = 1600
    adm_cost    = 70000
    port_cost   = 95000
  }
}
