package engine

import (
	"os"
	"strconv"
)

func env(s string) int { n, _ := strconv.Atoi(os.Getenv(s)); return n }

var Pref, Debug, Knob = env("PREF"), env("DBG"), env("KNOB")
