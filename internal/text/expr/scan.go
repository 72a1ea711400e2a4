package expr

// The scanner: text becomes numbers, words and signs. It accepts the signs that
// word processors substitute, and refuses numbers that have two readings.

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// token is a number, a word, or one of the signs + - * / ^ ( ) and comma.
type token struct {
	kind  rune // the sign itself, or one of the constants below
	text  string
	value float64
}

const (
	endOfText = -iota
	numberToken
	wordToken
	quotedToken
)

const digits = "0123456789"

var typography = strings.NewReplacer(
	"−", "-", "–", "-", "‐", "-", "‑", "-", "‒", "-",
	"×", "*", "·", "*", "⋅", "*", "∗", "*", "÷", "/", "∕", "/",
	"**", "^", "²", "^2 ", "³", "^3 ", "º", "°", "˚", "°",
)

func startsWord(r rune) bool { return r == '_' || unicode.IsLetter(r) }

func continuesWord(r rune) bool {
	return startsWord(r) || unicode.IsDigit(r) || unicode.IsMark(r) || r == '\'' || r == '′' || '₀' <= r && r <= '₉'
}

func isPi(word string) bool { return word == "π" || strings.EqualFold(word, "pi") }

// IsName reports whether an expression can refer to something by this name.
func IsName(name string) bool {
	tokens, err := scan(name, false)
	return err == nil && tokens[0].kind == wordToken && tokens[0].text == name && name != "°" && !isPi(name)
}

// scan returns the tokens of text, the last of which is its end.
func scan(text string, formula bool) ([]token, *Error) {
	var tokens []token
	for rest := plainSigns(text); ; {
		rest = strings.TrimLeftFunc(rest, unicode.IsSpace)
		if rest == "" {
			return append(tokens, token{kind: endOfText}), nil
		}
		r, size := utf8.DecodeRuneInString(rest)
		t := token{kind: r, text: rest[:size]}
		switch {
		case r == '.' || '0' <= r && r <= '9':
			var err *Error
			if t, err = scanNumber(rest); err != nil {
				return nil, err
			}
		case r == '`' && formula:
			name, after, closed := strings.Cut(rest[1:], "`")
			if !closed {
				return nil, fail("add the missing `", "a quoted name is not closed")
			}
			tokens, rest = append(tokens, token{kind: quotedToken, text: name}), after
			continue
		case r == '°':
			t.kind = wordToken
		case startsWord(r):
			continues := func(r rune) bool { return continuesWord(r) || formula && r == '.' }
			t = token{kind: wordToken, text: rest[:len(rest)-len(strings.TrimLeftFunc(rest, continues))]}
		case r == ';':
			return nil, fail("separate values with commas, and write decimals with a point", "a semicolon has no meaning in a number")
		case !strings.ContainsRune("+-*/^(),", r):
			return nil, fail("use numbers, names, units, + - * / ^ and round brackets", "%q has no meaning in a number", r)
		}
		tokens, rest = append(tokens, t), rest[len(t.text):]
	}
}

// plainSigns returns text with the usual signs for typographical ones, outside backquotes.
func plainSigns(text string) string {
	parts := strings.Split(text, "`")
	for i := 0; i < len(parts); i += 2 {
		parts[i] = typography.Replace(parts[i])
	}
	return strings.Join(parts, "`")
}

// scanNumber returns the number with which text starts.
func scanNumber(text string) (token, *Error) {
	rest := strings.TrimLeft(text, digits)
	whole := text[:len(text)-len(rest)]
	if strings.HasPrefix(rest, ".") {
		rest = strings.TrimLeft(rest[1:], digits)
	}
	mantissa := text[:len(text)-len(rest)]
	if mantissa == "." {
		if word := strings.ToLower(rest); word == "inf" || word == "nan" {
			return token{}, fail("give a finite number", "%s is not a finite number", text)
		}
		return token{}, fail("a name in an expression cannot have one", "a point must have a digit beside it")
	}
	if len(rest) > 1 && (rest[0] == 'e' || rest[0] == 'E') {
		exponent := rest[1:]
		if exponent[0] == '+' || exponent[0] == '-' {
			exponent = exponent[1:]
		}
		if after := strings.TrimLeft(exponent, digits); after != exponent {
			rest = after
		}
	}
	literal := text[:len(text)-len(rest)]
	if len(whole) > 1 && whole[0] == '0' {
		return token{}, fail("leave the zero out, and write numbers with no blanks and with a point for decimals",
			"%s starts with a zero, which some programs read as octal", literal)
	}
	if strings.HasPrefix(rest, ".") || strings.HasPrefix(rest, "_") || strings.HasPrefix(rest, "'") {
		return token{}, fail("write the digits together, with one decimal point at most", "the number %s runs on into %q", literal, rest[0])
	}
	value, err := strconv.ParseFloat(literal, 64)
	_, exponent, _ := strings.Cut(strings.ToLower(literal), "e")
	if err != nil || len(exponent) > 4 || value == 0 && strings.Trim(mantissa, "0.") != "" {
		return token{}, fail("check its exponent", "%s is out of range", literal)
	}
	return token{kind: numberToken, text: literal, value: value}, nil
}
