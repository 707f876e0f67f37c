package ui

import (
	"testing"

	"golang.org/x/text/unicode/norm"
)

func TestOneSentenceStaysAboutAsLongInAnyWriting(t *testing.T) {
	onShow := func(line string) float64 {
		r := playing(t, "a.clyde", line+"\nEnd")
		r.SetAuto(true)
		r.until("the next line", func() bool { return len(r.lines) == 2 })
		return r.clock.Seconds()
	}
	english := onShow("The ferry leaves at dawn tomorrow, so please do not forget to bring the brass key.")
	const korean = "나룻배는 내일 새벽에 떠나니까 놋쇠 열쇠를 잊지 말고 꼭 가져오세요."
	for _, line := range []string{
		"渡船明天黎明出发，所以请别忘了带上黄铜钥匙。",
		"渡し船は明日の夜明けに出るので、真鍮の鍵を忘れないでください。",
		korean, norm.NFD.String(korean),
		"تغادر العبارة فجر الغد، فلا تنس من فضلك إحضار المفتاح النحاسي.",
		"เรือข้ามฟากจะออกตอนรุ่งสางพรุ่งนี้ ดังนั้นอย่าลืมนำกุญแจทองเหลืองมาด้วย",
	} {
		if got := onShow(line); got < 0.75*english || got > 1.25*english {
			t.Errorf("%s stays for %.1f s, and the English for %.1f s", line, got, english)
		}
	}
}
