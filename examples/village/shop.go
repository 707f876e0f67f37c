package main

import (
	"fmt"

	"github.com/palaver/palaver/dialogue"
)

// A drink is something that the barkeep sells.
type drink struct {
	id, name string
	price    int
	needs    string // an item without which it is not offered
}

var drinks = []drink{
	{id: "mug", name: "Cider", price: 2},
	{id: "bottle", name: "Bullseye cordial", price: 4, needs: "bow"},
	{id: "glowcap", name: "Dragon's Regret", price: 99},
}

// catsShare is what the till adds to every bill.
const catsShare = 1

// offerDrinks answers the barkeep's "drinks" event with a menu. Her script finds the
// pick in session.drink.
func (s story) offerDrinks(e dialogue.Event) {
	menu := dialogue.Prompt{
		Speaker: "Tansy", Text: "You have {coins:} in your purse, and the cat takes one.",
		Values: dialogue.Args{"coins": s.Get("bag.coins")}, Variable: "session.drink",
	}
	for _, d := range drinks {
		if d.needs != "" && !s.hasItem(d.needs) {
			continue
		}
		menu.Choices = append(menu.Choices, dialogue.Choice{
			Text: d.name, Value: dialogue.String(d.id), Icon: d.id, Detail: fmt.Sprint(d.price, " coins"),
			Disabled: d.price+catsShare > s.Get("bag.coins").Int(), Reason: "Not with that purse.",
		})
	}
	menu.Choices = append(menu.Choices, dialogue.Choice{Text: "None of those.", Value: dialogue.Bool(false), Cancel: true})
	e.Say(menu)
}

func priceOf(id string) (int, error) {
	for _, d := range drinks {
		if d.id == id {
			return d.price, nil
		}
	}
	return 0, fmt.Errorf("the barkeep sells no %q", id)
}
