package codepage

import "unicode/utf8"

// decoder is a page that a reading can be judged in.
type decoder interface{ DecodeByte(b byte) rune }

// macCentralEuropean is what Excel's "CSV (Macintosh)" is in for Czech and its
// neighbours. Its letters pass for punctuation and other letters in Windows-1250, so
// it must be recognised, although package charmap cannot read it.
type macCentralEuropean struct{}

var macCentralHigh = []rune("ÄĀāÉĄÖÜáąČäčĆćéŹźĎíďĒēĖóėôöõúĚěü†°Ę£§•¶ß®©™ę¨≠ģĮįĪ≤≥īĶ∂∑łĻļĽľĹĺŅ" +
	"ņŃ¬√ńŇ∆«»…\u00a0ňŐÕőŌ–—“”‘’÷◊ōŔŕŘ‹›řŖŗŠ‚„šŚśÁŤťÍŽžŪÓÔūŮÚůŰűŲųÝýķŻŁżĢˇ")

func (macCentralEuropean) DecodeByte(b byte) rune {
	if b < utf8.RuneSelf {
		return rune(b)
	}
	return macCentralHigh[b-utf8.RuneSelf]
}
