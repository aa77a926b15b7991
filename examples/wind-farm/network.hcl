# The cables of an invented offshore wind farm. Places are metres on a plane,
# demand is each turbine's output, and prices are illustrative.

network "shoal" {
  currency     = "EUR"
  demand_unit  = "MW"
  max_children = var.forks ? null : 1
}

variable "forks" {
  description = "Whether a turbine may take in more than one cable"
  type        = bool
  default     = false
}

variable "turbine_mw" {
  description = "The rating of one turbine"
  type        = number
  default     = 14
}

sites "turbines" {
  file   = "turbines.csv"
  demand = var.turbine_mw
}

catalog "cables" {
  trench_per_km = 250000 # laying and burial
  max_channels  = 1      # one cable between two turbines

  channel "150mm2" {
    capacity    = 42
    cost_per_km = 190000
  }

  channel "400mm2" {
    capacity    = 70
    cost_per_km = 310000
  }

  channel "800mm2" {
    capacity    = 98
    cost_per_km = 480000
  }
}

switch "Substation" {
  x        = 5400
  y        = 4600
  mux_cost = 350000 # a switchgear bay for each string

  port "transformer" {
    capacity = 330
    count    = 2
  }
}
