network "tables" {
  currency     = "EUR"
  demand_unit  = "Mb/s"
  route_factor = 1.25
  max_link_km  = 60
}

switches "exchanges" {
  file = "exchanges.tsv"
}

sites "semicolons" {
  file     = "semicolons.csv"
  encoding = "windows-1252"
  where    = row.homes > 0
  demand   = ceil(row.homes * 0.4 * var.growth)
}

sites "workbook" {
  file   = "survey.xlsx"
  demand = row.demand * var.growth
}

sites "features" {
  file = "points.geojson"
}

sites "placemarks" {
  file = "pins.kml"
}

site "Mast" {
  lat    = "46°12'30\" N"
  lon    = 4.31
  demand = 0
}

distances {
  file = "matrix.csv"
}

distances {
  file = "ducts.geojson"
}

link {
  between   = ["Mast", "Larch"]
  length_km = 2.5
  require   = true
}

link {
  between = ["Oak", "Pine"]
  forbid  = true
}
