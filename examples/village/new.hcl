# What the map does not show yet.

variable "year" {
  description = "The year to plan for, counting from 1"
  type        = number
  default     = 1
}

sites "new" {
  file   = "new-homes.csv"
  where  = row.year <= var.year
  demand = 1
}

streets "new" {
  file          = "new-streets.csv"
  trench_per_km = 8000 # laid while the road is open
}
