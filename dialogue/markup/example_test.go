package markup_test

import (
	"fmt"

	"github.com/palaver/palaver/dialogue/markup"
)

func ExampleParseSymbols() {
	text := markup.ParseSymbols("Mind the {color=red:wet paint}!")
	span := text.Spans[0]
	style, argument := span.Style()
	fmt.Println(text.Plain)
	fmt.Println(style, argument, text.Plain[span.Start:span.End])
	// Output:
	// Mind the wet paint!
	// color red wet paint
}

func ExampleText_Walk() {
	markup.ParseBBCode("[sighs] A [b]very [i]long[/i][/b] day.").Walk(markup.Visitor{
		Open:  func(s markup.Span) { fmt.Printf("<%s>", s.Name) },
		Close: func(s markup.Span) { fmt.Printf("</%s>", s.Name) },
		Text:  func(run string, _ []markup.Span) { fmt.Print(run) },
	})
	// Output: [sighs] A <b>very <i>long</i></b> day.
}

func ExampleText_Fill() {
	text := markup.ParseMarks("Welcome back, *{hero:}*.").Fill(func(s markup.Span) (string, bool) {
		return "Wynn", s.Name == "hero"
	})
	fmt.Println(text.Plain)
	// Output: Welcome back, Wynn.
}

func ExampleEscapeSymbols() {
	typed := "}{shake:me"
	fmt.Println(markup.ParseSymbols("{b:" + markup.EscapeSymbols(typed) + "} joins.").Plain)
	// Output: }{shake:me joins.
}
