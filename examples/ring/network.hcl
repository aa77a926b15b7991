# The Eastern Townships of Quebec. Places and populations are from GeoNames (CC BY 4.0).
# Demands, prices and the rings in existing.csv are illustrative.

network "townships" {
  currency     = "CAD"
  demand_unit  = "Mb/s"
  route_factor = 1.3
}

sites "towns" {
  file   = "towns.csv"
  where  = row.role == "site"
  demand = min(600, ceil(row.population / 40))
}

switches "exchanges" {
  file  = "towns.csv"
  where = row.role == "switch"

  port "p" {
    capacity = 1600
  }
}
