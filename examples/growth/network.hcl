# The carrier example, and with -var year=2 the same network a year on.
# Places are from GeoNames (CC BY 4.0). Demands and prices are illustrative.

network "eastern-quebec" {
  currency     = "CAD"
  demand_unit  = "Mb/s"
  route_factor = 1.3 # routes are longer than the great circle
}

variable "year" {
  description = "The year to plan for, counting from 1"
  type        = number
  default     = 1
}

sites "towns" {
  file   = "towns.csv"
  where  = row.first_year <= var.year
  demand = row.demand + row.yearly_rise * (var.year - row.first_year)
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
