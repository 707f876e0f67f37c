package stage

// CachedBytes returns the size of the pictures in memory.
func (s *Stage) CachedBytes() int { return s.pictureCache.bytes }

// Decoding reports whether any picture is being decoded, needed or not.
func (s *Stage) Decoding() bool { return s.pictureCache.busy > 0 }

// Described counts the declared characters whose pictures have been looked for.
func (s *Stage) Described() int { return len(s.cast.described) }
