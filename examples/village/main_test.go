package main

import (
	"testing"

	"github.com/palaver/palaver/testdata/screentest"
)

func TestMain(m *testing.M) { screentest.Main(m) }
