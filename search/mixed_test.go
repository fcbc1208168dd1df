package search_test

import (
	"bytes"
	"fmt"
	"slices"
	"testing"
	"unicode/utf16"

	"github.com/spoor/spoor/internal/testtext"
	"github.com/spoor/spoor/search"
	"github.com/spoor/spoor/search/source"
)

func wide(s string, bigEndian bool) (stored []byte) {
	for _, unit := range utf16.Encode([]rune(s)) {
		if bigEndian {
			unit = unit<<8 | unit>>8
		}
		stored = append(stored, byte(unit), byte(unit>>8))
	}
	return stored
}

func offsetsIn(t *testing.T, data []byte, pattern string) (offsets []string) {
	in := source.New(source.Options{})
	if err := in.Open(store(t, t.TempDir(), data).path); err != nil {
		t.Fatal(err)
	}
	defer in.Close()
	_, err := compile(t, search.Options{}, pattern).NewSearcher().Matches(in, search.MatchOptions{}, func(batch []search.Match) bool {
		for _, m := range batch {
			offsets = append(offsets, fmt.Sprint(m.Offset))
		}
		return true
	})
	if err != nil {
		t.Fatal(err)
	}
	return offsets
}

func TestALogThatTwoProgramsAppendedTo(t *testing.T) {
	r := testtext.Rand(22)
	for range 400 {
		bigEndian := r.IntN(3) == 0
		var data []byte
		var want []string
		if r.IntN(4) == 0 {
			data = wide("\ufeffstart of the log\r\n", bigEndian)
		}
		for range 2 + r.IntN(5) {
			before, after := string(testtext.Join(r, 1+r.IntN(20), "step ", "ok\r\n", "x", "café ")), testtext.Pick(r, " disk full\n", " at 10\r\n")
			encode := func(s string) []byte { return wide(s, bigEndian) }
			if r.IntN(2) == 0 {
				encode = func(s string) []byte { return []byte(s) }
			}
			data = append(data, encode(before)...)
			want = append(want, fmt.Sprint(len(data)))
			data = append(data, encode("FATAL"+after)...)
		}
		sameRows(t, fmt.Sprintf("%q", data), offsetsIn(t, data, "FATAL"), want, nil)
	}
}

// In these scripts UTF-16 has few zero bytes, and many pairs that read as ASCII.
func TestOtherScriptsInUTF16AreNotTakenForAMixture(t *testing.T) {
	r := testtext.Rand(23)
	for _, words := range [][]string{
		{"自由", "软件", "是", "一种", "技术", "中文", "信息", "数据", "最开", "上", "的", "。", "\n"},
		{"これは", "日本語", "の", "テキスト", "です", "あいうえお", "、", "\r\n"},
		{"привет ", "мир ", "да", "\n"}, {"สวัสดี", "ครับ", "\n"}, {"नमस्ते", "दुनिया ", "\n"},
	} {
		for range 20 {
			text, bigEndian := string(testtext.Join(r, 1+r.IntN(3000), words...)), r.IntN(2) == 0
			data := wide("\ufeff"+text, bigEndian)
			for _, word := range words[:2] {
				if got, want := len(offsetsIn(t, data, word)), bytes.Count([]byte(text), []byte(word)); got != want {
					t.Fatalf("%s: %d matches, want %d", word, got, want)
				}
			}
		}
	}
}

func TestChineseInUTF16AfterAHoleInALog(t *testing.T) {
	before := "first boot\n" + string(make([]byte, 100)) + "second boot\nstill running\n"
	data := append([]byte(before), wide("自由软件\r\n中文信息\r\nlast line\r\n", false)...)
	sameRows(t, "after a hole", offsetsIn(t, data, "软件"), []string{fmt.Sprint(len(before) + 4)}, nil)
}

func TestShortAndChineseLinesBetweenUTF16(t *testing.T) {
	around := wide("错误 step ok\r\n错误 step ok\r\n", false)
	for line, pattern := range map[string]string{"FATAL\n": "FATAL", "磁盘 已满 中文\n": "磁盘", "磁盘已满 at 10\n": "磁盘"} {
		sameRows(t, line, offsetsIn(t, slices.Concat(around, []byte(line), around), pattern), []string{fmt.Sprint(len(around))}, nil)
	}
}
