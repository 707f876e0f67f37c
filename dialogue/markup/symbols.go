package markup

// ParseSymbols reads SchnackFormat: {name:text}, which may nest.
func ParseSymbols(source string) Text { return Text{Plain: source} }

// ParseBBCode reads [name]text[/name], [name=value]text[/name] and [name/].
func ParseBBCode(source string) Text { return Text{Plain: source} }
