# Eastern Quebec: 46 towns and 4 switches, each with one port of 2,100 Mb/s.
# Places are from GeoNames (CC BY 4.0). Demands and prices are illustrative.

network "eastern-quebec" {
  currency     = "CAD"
  demand_unit  = "Mb/s"
  route_factor = 1.3 # routes are longer than the great circle
}

sites "towns" {
  file = "towns.csv"
}

switch "Gaspé" {
  lat = 48.83341
  lon = -64.48194

  port "p" {
    capacity = 2100
  }
}

switch "Rimouski" {
  lat = 48.44879
  lon = -68.52396

  port "p" {
    capacity = 2100
  }
}

switch "Rivière-du-Loup" {
  lat = 47.82699
  lon = -69.54243

  port "p" {
    capacity = 2100
  }
}

switch "Saguenay" {
  lat = 48.41675
  lon = -71.06573

  port "p" {
    capacity = 2100
  }
}
