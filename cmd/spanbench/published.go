package main

// publishedCosts holds the best costs of OR-Library's instances at their three
// capacities, smallest first. They are from tables 9 to 11 of Ruiz,
// Albareda-Sambola, Fernández and Resende, Computers & Operations Research 57
// (2015) 95–108.
var publishedCosts = map[string][3]int{
	"cm100r1": {509, 252, 182},
	"cm100r2": {584, 277, 179},
	"cm100r3": {540, 236, 175},
	"cm200r1": {994, 391, 254},
	"cm200r2": {1188, 475, 293},
	"cm50r1":  {1098, 679, 495},
	"cm50r2":  {974, 631, 513},
	"cm50r3":  {1186, 732, 532},
	"tc120-1": {1291, 904, 768},
	"tc80-1":  {1099, 888, 834},
	"tc80-2":  {1100, 877, 820},
	"tc80-3":  {1073, 878, 828},
	"te160-1": {2789, 1645, 1098},
	"te80-1":  {2544, 1657, 1275},
	"te80-2":  {2551, 1639, 1224},
	"te80-3":  {2612, 1687, 1267},
}
