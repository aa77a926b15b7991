# Fibre to every building of Harsdorf, in Bavaria, and with -var year=2 to a new
# estate. The map is © OpenStreetMap contributors (ODbL). The cabinet and the new
# homes are invented, and demands and prices are illustrative.

network "harsdorf" {
  currency     = "EUR"
  demand_unit  = "fibres"
  max_children = 0   # no cable runs on from a home
  max_reach_km = 1.5 # from a home to the cabinet
}

sites "homes" {
  file   = "village.osm.pbf"
  areas  = true
  where  = row.building != ""
  demand = 1
}

streets "village" {
  file          = "village.osm.pbf"
  trench_per_km = contains(["track", "path"], row.highway) ? 15000 : 45000
}

switch "Cabinet" {
  lat = 50.02835
  lon = 11.56895

  port "frame" {
    capacity = 384
  }
}
