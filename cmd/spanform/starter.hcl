# A network to start from: one exchange and four villages. Replace them with
# your own, and run `spanform plan`. The prices and demands are illustrative.

network "starter" {
  currency     = "EUR" # labels only
  demand_unit  = "Mb/s"
  route_factor = 1.3 # routes are this much longer than straight lines
}

# The equipment. Each link gets the cheapest mix of channels that carries its load.
catalog "fibre" {
  trench_per_km = 2000 # once for each link, whatever it holds

  channel "1G" {
    capacity    = 1000
    cost_per_km = 150
    adm_cost    = 4000 # on a link between two sites
    port_cost   = 6000 # on a link into a switch
  }

  channel "10G" {
    capacity    = 10000
    cost_per_km = 400
    adm_cost    = 11000
    port_cost   = 16000
  }
}

# Every site has to reach a port of a switch, straight or through other sites.
# Places are lat and lon in degrees, or x and y in metres.
switch "Exchange" {
  lat = 47.00
  lon = 2.50

  port "p" {
    capacity = 4000
    count    = 2 # gives p[0] and p[1]
  }
}

# Try `spanform apply`, and then `spanform plan -var growth=1.5`.
variable "growth" {
  type    = number
  default = 1
}

site "Northfield" {
  lat    = 47.08
  lon    = 2.53
  demand = 900 * var.growth
}

site "Hilltop" {
  lat    = 47.15
  lon    = 2.60
  demand = 700 * var.growth
}

site "Eastbrook" {
  lat    = 47.09
  lon    = 2.68
  demand = 400 * var.growth
}

site "Millpond" {
  lat    = 46.93
  lon    = 2.38
  demand = 1200 * var.growth
}

# Many sites are easier to keep in a table (.csv or .xlsx) with the columns name,
# lat, lon and demand, or in a GIS file (.gpkg, .shp, .geojson or .kml):
#
# sites "villages" {
#   file = "villages.csv"
# }

# To follow real streets and share their trenches, remove route_factor, and give
# an OpenStreetMap extract or any other file of lines:
#
# streets "roads" {
#   file = "town.osm.pbf"
# }

# A link can be required, forbidden, or given its true length:
#
# link {
#   between = ["Hilltop", "Eastbrook"]
#   forbid  = true
# }
