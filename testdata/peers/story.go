package main

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// story writes one story in Clyde and in ink: a chain of rooms, each with
// speech, logic, a menu that the player comes back to, and a variation.
type story struct {
	random     *rand.Rand
	clyde, ink strings.Builder
	lines      int // of Clyde
}

var (
	people  = []string{"Warden", "Cook", "Ferryman", "Aunt Isolde", "Tinker", "Clerk"}
	things  = strings.Fields("ledger kettle mule rope almanac barge candle key beehive ladder trumpet cheese")
	remarks = []string{
		"I would not leave the %s alone with the %s.", "Who put the %s on top of the %s?",
		"The %s came with the house, and so did the %s.", "First the %s, and only then the %s.",
		"Ask the %s, if the %s will not say.", "My grandmother won that %s, and lost the %s.",
	}
)

func newStory(lines int) *story {
	s := &story{random: rand.New(rand.NewPCG(1, 2))}
	s.write(`{ set purse ?= 12, favour ?= 0, guest ?= "Wren" }`,
		"EXTERNAL bought()\nVAR purse = 12\nVAR favour = 0\nVAR cross = false\nVAR rooms = 0\nVAR guest = \"Wren\"\n-> top\n== top")
	s.write("-> room 0\n\n== rumour", "-> room0\n== rumour")
	s.variation("cycle", "cycle", 5)
	s.write("<-\n", "->->")
	const longestRoom = 48
	n := 0
	for ; s.lines+longestRoom < lines; n++ {
		s.room(n)
	}
	s.write(fmt.Sprintf("== room %d", n), fmt.Sprintf("== room%d", n))
	for s.lines < lines {
		s.say("", "")
	}
	s.ink.WriteString("-> END\n")
	return s
}

func (s *story) write(clyde, ink string) {
	s.clyde.WriteString(clyde + "\n")
	s.ink.WriteString(ink + "\n")
	s.lines += 1 + strings.Count(clyde, "\n")
}

func (s *story) oneOf(words ...string) string { return words[s.random.IntN(len(words))] }

func (s *story) remark() string {
	return fmt.Sprintf(s.oneOf(remarks...), s.oneOf(things...), s.oneOf(things...))
}

func (s *story) speech() string {
	return s.oneOf(people...) + ": " + s.remark() + s.oneOf("", "", "", " #wry", " #hushed #near")
}

// say writes a line of speech, with an id if one is given.
func (s *story) say(before, id string) {
	line := before + s.speech()
	if id == "" {
		s.write(line, line)
	} else {
		s.write(line+" $"+id, line+" #id:"+id)
	}
}

// sayAndSet writes a line that carries assignments.
func (s *story) sayAndSet(indent string, assignments ...string) {
	line := indent + s.speech()
	s.write(line+" { set "+strings.Join(assignments, ", ")+" }", "~ "+strings.Join(assignments, "\n~ ")+"\n"+line)
}

func (s *story) variation(clyde, ink string, items int) {
	s.write("( "+clyde, "{"+ink+":")
	for range items {
		s.say("    - ", "")
	}
	s.write(")", "}")
}

func (s *story) room(n int) {
	s.write(fmt.Sprintf("== room %d\n-- the one with the %s\n{ set rooms += 1 }", n, s.oneOf(things...)),
		fmt.Sprintf("== room%d\n~ rooms += 1", n))
	for i := range 2 + s.random.IntN(4) {
		s.say("", fmt.Sprintf("r%d_%d", n, i))
	}
	opening, rest := s.oneOf(people...)+": "+s.remark(), s.remark()
	s.write(opening+"\n    "+rest, opening+" "+rest)
	rich, who := fmt.Sprintf("purse > %d and not cross", s.random.IntN(40)), s.oneOf(people...)
	s.write("{ "+rich+" } "+who+": That leaves %purse% pence, %guest%.", "{"+rich+":\n"+who+": That leaves {purse} pence, {guest}.\n}")
	s.menu(n)
	mode := s.oneOf("cycle", "sequence", "once")
	s.variation(mode, strings.Replace(mode, "sequence", "stopping", 1), 2+s.random.IntN(2))
	s.write("{ favour > 5 }", "{favour > 5:")
	s.say("    ", "")
	s.sayAndSet("    ", "favour = 0", "cross = not cross")
	s.write(fmt.Sprintf("-> room %d\n", n+1), fmt.Sprintf("}\n-> room%d", n+1))
}

func (s *story) menu(n int) {
	const body = "        "
	title := s.oneOf(people...) + ": And the " + s.oneOf(things...) + "?"
	s.write(title, "- (menu) "+title)
	for i := range 2 + s.random.IntN(3) {
		condition, label := s.oneOf("", "", "{ favour >= 2 } ", "{ purse % 2 == 0 } "), "Mention the "+s.oneOf(things...)
		s.write(fmt.Sprintf("    * %s%s $r%d_o%d", condition, label, n, i), fmt.Sprintf("* %s[%s #id:r%d_o%d]", condition, label, n, i))
		for range 1 + s.random.IntN(2) {
			s.say(body, "")
		}
		s.sayAndSet(body, "favour += 1")
		if s.random.IntN(3) == 0 {
			s.write(body+"-> rumour <-", "-> rumour -> menu")
		} else {
			s.write(body+"<-", "-> menu")
		}
	}
	s.write("    + Buy it", "+ [Buy it]")
	s.sayAndSet(body, fmt.Sprintf("purse = purse * 3 + %d", s.random.IntN(9)), "purse = purse % 50")
	s.write(body+"{ trigger bought }\n    += Good day", "~ bought()\n+ Good day\n-")
}
