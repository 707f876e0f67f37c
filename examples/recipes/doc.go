// Package recipes holds the code of docs/recipes.md, and the tests that run it.
// It also runs some examples from the guides that the page links to.
//
// To add a recipe, write a test in a file of its own here, with the recipe's Go and
// scripts in it. Then copy those lines into a new section of the page. A test checks
// that each block of the page stands in a file of this folder, whatever its indent.
// A recipe that needs a whole program gets a folder, as sharp has.
package recipes
