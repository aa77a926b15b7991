# An invented campus, where fibre may only be pulled through the ducts that exist.
# Nothing has coordinates: every length comes from ducts.csv. Prices are illustrative.

network "campus" {
  currency    = "GBP"
  demand_unit = "Gb/s"
}

sites "buildings" {
  file = "buildings.csv"
}

distances {
  file      = "ducts.csv"
  exclusive = true
}

link {
  between = ["Hospital", "North hall"]
  require = true # the hospital's contract asks for a direct line
}

link {
  between = ["Library", "Archive"]
  require = true # already pulled
}

link {
  between = ["Observatory", "Physics"]
  forbid  = true # the duct is flooded
}

catalog "ethernet" {
  trench_per_km = 9000 # clearing the duct and pulling the cable

  channel "10G" {
    capacity    = 10
    cost_per_km = 800
    adm_cost    = 900
    port_cost   = 1400
  }

  channel "40G" {
    capacity    = 40
    cost_per_km = 1200
    adm_cost    = 2600
    port_cost   = 3900
  }
}

switch "North hall" {
  port "core" {
    capacity = 80
  }
}

switch "South hall" {
  port "core" {
    capacity = 60
  }
}
