package markuptext

// SendsEvent reports whether a span of that name has an event as its argument.
func SendsEvent(name string) bool { return name == EventMark || name == "link" }
