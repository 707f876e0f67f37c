// Package unstable holds what Palaver's own packages share. Games do not need it.
//
// The packages in this folder would be internal, but both the checker and the
// Ebitengine packages use them, and Go lets only code under dialogue import
// dialogue/internal. They are not part of Palaver's API, and may change or go in
// any release.
package unstable
