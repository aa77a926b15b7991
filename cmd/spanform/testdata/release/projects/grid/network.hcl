network "grid" {
  currency = "NOK"
}

variable "renamed" {
  type    = bool
  default = true
}

switch "Centre" {
  x = 597000
  y = 6643000

  port "card" {
    capacity = 300
    count    = 2
  }
}

sites "cabinets" {
  file   = "cabinets.geojson"
  name   = var.renamed ? row.name : row.former
  demand = row.demand * var.growth
}
