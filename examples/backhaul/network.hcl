# Backhaul for schools in the south-east corner of Poland. Places and populations
# are from GeoNames (CC BY 4.0). The schools, hubs, grants and prices are illustrative.

network "schools" {
  currency     = "EUR"
  demand_unit  = "Gb/s"
  route_factor = 1.3
  max_reach_km = 45 # what the optics span
  max_hops     = 5
}

variable "grant" {
  description = "What connecting a school is worth, for each person in its town"
  type        = number
  default     = 55
}

sites "schools" {
  file   = "towns.csv"
  demand = row.population < 5000 ? 1 : 4
  value  = row.population * var.grant
}

# Any larger town could have a hub.
switches "hubs" {
  file       = "towns.csv"
  where      = row.population >= 3000
  name       = "${row.name} hub"
  build_cost = 90000

  port "card" {
    capacity   = 20
    count      = 2
    build_cost = 12000
  }
}

catalog "ethernet" {
  trench_per_km = 9000

  channel "1G" {
    capacity    = 1
    cost_per_km = 600
    adm_cost    = 800
    port_cost   = 800
  }

  channel "10G" {
    capacity    = 10
    cost_per_km = 600
    adm_cost    = 3500
    port_cost   = 3500
  }
}
