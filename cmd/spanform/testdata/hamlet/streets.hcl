streets "roads" {
  file          = "roads.geojson"
  trench_per_km = 40000
}
