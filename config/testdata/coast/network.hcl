variable "growth" { default = 1 }

catalog "sonet" {
  channel "OC-3" { capacity = 155.52 }
}

switch "Rimouski" {
  lat = 48.4
  lon = -68.5
}

sites "towns" {
  file   = "towns.csv"
  demand = row.demand * var.growth
}
