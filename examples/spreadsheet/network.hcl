# Villages in south-east Poland. Places are from GeoNames (CC BY 4.0).
# Subscribers, statuses and prices are illustrative.

network "podkarpacie" {
  currency     = "PLN"
  demand_unit  = "Gb/s"
  route_factor = 1.4
}

# The title rows are skipped, and Latitude and Longitude need no mapping.
sites "survey" {
  file   = "survey.xlsx"
  sheet  = "Villages"
  where  = row.status == "approved"
  name   = "${row.code} ${row.village}"
  demand = row.subscribers * 0.004 # 4 Mb/s each in the busy hour
}

catalog "ethernet" {
  trench_per_km = 45000

  channel "10G" {
    capacity    = 10
    cost_per_km = 900
    adm_cost    = 6000
    port_cost   = 9000
  }

  channel "100G" {
    capacity    = 100
    cost_per_km = 1500
    adm_cost    = 38000
    port_cost   = 52000
  }
}

switch "Krosno" {
  lat = 49.68866
  lon = 21.77058

  port "card" {
    capacity = 40
    count    = 2
  }
}

switch "Sanok" {
  lat = 49.55573
  lon = 22.2056

  port "card" {
    capacity = 40
    count    = 2
  }
}
