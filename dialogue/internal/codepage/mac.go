package codepage

// macCentralEuropean is what Excel's "CSV (Macintosh)" is in for Czech and its
// neighbours. Its letters pass for punctuation and other letters in Windows-1250, so
// it must be recognised, although it is never read.
var macCentralEuropean = &Page{"Mac Central European", []rune("ÄĀāÉĄÖÜáąČäčĆćéŹźĎíďĒēĖóėôöõúĚěü†°Ę£§•¶ß®©™ę¨≠ģĮįĪ≤≥īĶ∂∑łĻļĽľĹĺŅ" +
	"ņŃ¬√ńŇ∆«»…\u00a0ňŐÕőŌ–—“”‘’÷◊ōŔŕŘ‹›řŖŗŠ‚„šŚśÁŤťÍŽžŪÓÔūŮÚůŰűŲųÝýķŻŁżĢˇ")}
