package stage

// CachedBytes returns the size of the pictures in memory.
func (s *Stage) CachedBytes() int { return s.pictureCache.bytes }

// Decoding reports whether any picture is being decoded, needed or not.
func (s *Stage) Decoding() bool { return s.pictureCache.busy > 0 }
