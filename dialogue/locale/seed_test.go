package locale_test

import "flag"

// A fixed seed, so that the property tests are the same in every run.
func init() { _ = flag.Set("rapid.seed", "1") }
