package novelfile

// A novel keeps what the player has seen and heard in variables, each named by one of these
// prefixes and an asset's name. Players' files have the prefixes: never change them.
const (
	SeenPrefix  = "novel.seen."
	HeardPrefix = "novel.heard."
)

// AllPersistent lists, as patterns, every variable that outlasts a playthrough: those of
// [File.Persistent], the endings', and those of what was seen and heard.
func (f *File) AllPersistent() []string {
	names := append([]string{SeenPrefix + "*", HeardPrefix + "*"}, f.Persistent...)
	for _, e := range f.Endings {
		names = append(names, e.Variable)
	}
	return names
}
