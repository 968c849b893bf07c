// Package source turns the bytes of a file into text, and describes errors in it.
package source

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/fjam-vm/fjam/internal/budget"
)

// The sizes, in bytes, of the largest source file and of the longest name in one.
const (
	MaxBytes = 64 << 20
	MaxName  = 1024
)

// File is decoded source: UTF-8 with \n line ends, no byte-order mark, and a #! line blanked.
type File struct {
	Name, Text string
	Meter      *budget.Meter // is charged for scanning, if it is not nil
	Warnings   *[]*Error     // gets the warnings, if it is not nil
}

// Decode reads UTF-8 or UTF-16, with or without a byte-order mark and with any kind of line end.
func Decode(name string, data []byte) (*File, error) {
	if len(data) > MaxBytes {
		return nil, &Error{File: name, Message: fmt.Sprintf("the source is larger than the limit of %d MiB", MaxBytes>>20)}
	}
	if bytes.HasPrefix(data, []byte("\xff\xfe\x00\x00")) || bytes.HasPrefix(data, []byte("\x00\x00\xfe\xff")) {
		return nil, &Error{File: name, Message: "the file is UTF-32; save it as UTF-8"}
	}
	text := string(data)
	if high, ok := utf16Order(data); ok {
		var err error
		if text, err = decodeUTF16(data, high); err != nil {
			return nil, &Error{File: name, Message: err.Error()}
		}
	}
	text = strings.TrimLeft(text, "\ufeff")
	if strings.Contains(text, "\r") {
		text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)
	}
	file := &File{Name: name, Text: text}
	if !utf8.ValidString(text) {
		if IsBinary(data) {
			return nil, &Error{File: name, Message: "the file is binary and not text; if it is a packed λ-term, name it .blc8 or use --syntax blc8"}
		}
		at := 0
		for r, size := utf8.DecodeRuneInString(text); r != utf8.RuneError || size != 1; r, size = utf8.DecodeRuneInString(text[at:]) {
			at += size
		}
		return nil, file.Errorf(file.PosAt(at), "byte 0x%02X is not UTF-8; the file may be in a legacy code page such as Windows-1252, so save it as UTF-8", text[at])
	}
	if strings.HasPrefix(text, "#!") {
		_, rest, _ := strings.Cut(text, "\n")
		file.Text = "\n" + rest
	}
	return file, nil
}

// IsBinary reports whether data has a control character that text in an 8-bit encoding would not.
func IsBinary(data []byte) bool {
	return slices.ContainsFunc(data, func(b byte) bool { return b < ' ' && b != '\x1b' && !IsSpace(rune(b)) })
}

// utf16Order reports whether data is UTF-16, and which byte of each pair is the high one.
// Without a mark, the sign is that the zero bytes of its ASCII characters fall on one side.
func utf16Order(data []byte) (high int, ok bool) {
	switch {
	case bytes.HasPrefix(data, []byte("\xff\xfe")):
		return 1, true
	case bytes.HasPrefix(data, []byte("\xfe\xff")):
		return 0, true
	}
	var zeros [2]int
	sample := data[:min(len(data), 4096)]
	for i, b := range sample {
		if b == 0 {
			zeros[i%2]++
		}
	}
	if zeros[1] > zeros[0] {
		high = 1
	}
	return high, zeros[high] > len(sample)/8 && zeros[1-high] <= zeros[high]/8
}

func decodeUTF16(data []byte, high int) (string, error) {
	if len(data)%2 != 0 {
		return "", fmt.Errorf("the file is UTF-16 but ends in the middle of a character")
	}
	unit := func(at int) rune { return rune(data[at+high])<<8 | rune(data[at+1-high]) }
	var text strings.Builder
	for at := 0; at < len(data); at += 2 {
		r := unit(at)
		if utf16.IsSurrogate(r) {
			if at += 2; at == len(data) || utf16.DecodeRune(r, unit(at)) == unicode.ReplacementChar {
				return "", fmt.Errorf("the file is UTF-16 but has half a character at byte %d", at-2)
			}
			r = utf16.DecodeRune(r, unit(at))
		}
		text.WriteRune(r)
	}
	return text.String(), nil
}

// IsSpace reports whether r separates tokens. That includes the invisible characters that pasted text brings along.
func IsSpace(r rune) bool {
	if r < utf8.RuneSelf {
		return r == ' ' || '\t' <= r && r <= '\r' || r == '\x1a'
	}
	return unicode.IsSpace(r) || r == '\u200b' || r == '\u2060' || r == '\ufeff'
}

// IsNamePart reports whether r can continue a name.
func IsNamePart(r rune) bool {
	if r < utf8.RuneSelf {
		return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || '0' <= r && r <= '9' || r == '_' || r == '\''
	}
	return unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r)
}

// Unexpected describes a character that starts no token, and what a word processor may have made it from.
func Unexpected(r rune) string {
	switch r {
	case '“', '”', '„':
		return fmt.Sprintf("%c is a curly quote; use a straight \"", r)
	case '‘', '’':
		return fmt.Sprintf("%c is a curly quote; use a straight ' in a name, or \" around a string", r)
	case '–', '—', '−':
		return fmt.Sprintf("%c is a typographic dash; use - for minus, or -- for a comment", r)
	case 0:
		return "unexpected NUL byte; this is not a text file"
	}
	return fmt.Sprintf("unexpected character %q (%U)", r, r)
}
