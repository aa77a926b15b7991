moved {
  from = "K1"
  to   = "Kvartal 1"
}

moved {
  from = "Kvartal 1"
  to   = "Åsen"
}

moved {
  from = "K2"
  to   = "Bekken"
}
