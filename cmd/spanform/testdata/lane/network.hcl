network "lane" {
  currency = "EUR"
}

variable "mill" { default = 80 }
variable "trench" { default = 1000 }
variable "slots" { default = 4 }
variable "thin_sold" { default = true }

# From Mill to Hub, a thin channel costs 1,000 and a thick one 1,800.
catalog "fibre" {
  trench_per_km = var.trench
  max_channels  = var.slots

  channel "thin" {
    capacity    = 100
    cost_per_km = 100
    adm_cost    = 500
    port_cost   = 800
    available   = var.thin_sold
  }

  channel "thick" {
    capacity    = 400
    cost_per_km = 250
    adm_cost    = 1000
    port_cost   = 1300
  }
}

switch "Hub" {
  x = 0
  y = 0
}

site "Mill" {
  x      = 2000
  y      = 0
  demand = var.mill
}

site "Farm" {
  x      = 5000
  y      = 0
  demand = 10
}
