package dataset

import (
	"math"
	"math/bits"
	"strconv"
)

// longestNumber is room for any float64 written out in full.
const longestNumber = 1100

var powersOfTen = [...]float64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22}

// plainNumber reads a finite number as programs write it, such as -1.5e3, rounded correctly. For anything else it gives 0 and false.
func plainNumber(text []byte) (float64, bool) {
	if v, k, end := plainNumberAt(text, 0); k != word && end == len(text) {
		return v, true
	}
	return 0, false
}

// plainNumberAt reads as much of such a number as stands at a place. If there is none, the kind is word.
func plainNumberAt(text []byte, from int) (v float64, k kind, end int) {
	at := from
	if at < len(text) && (text[at] == '-' || text[at] == '+') {
		at++
	}
	first, mantissa := at, uint64(0)
	for ; at < len(text) && isDigit(text[at]); at++ {
		mantissa = 10*mantissa + uint64(text[at]-'0')
	}
	digits, power, k := at-first, 0, markless
	if at < len(text) && text[at] == '.' {
		point := at
		for at++; at < len(text) && isDigit(text[at]); at++ {
			mantissa = 10*mantissa + uint64(text[at]-'0')
		}
		if power, k = point+1-at, withPoint; power == -3 && digits >= 1 && digits <= 3 && text[first] != '0' {
			k = unsurePoint
		}
		digits -= power
	}
	if digits == 0 {
		return 0, word, from
	}
	for lead := first; digits > 19 && (text[lead] == '0' || text[lead] == '.'); lead++ {
		digits -= int(text[lead]-'.') / 2 // 1 for a zero
	}
	if at < len(text) && text[at]|0x20 == 'e' {
		if exponent, next := exponentAt(text, at+1); next > 0 {
			at, power, k = next, power+exponent, min(k, withPoint)
		}
	}
	switch exact := digits <= 19 && power <= 0 && power > -len(powersOfTen); {
	case exact && mantissa <= 1<<53: // so both are float64s, and the quotient is rounded once
		v = float64(int64(mantissa)) / powersOfTen[-power]
	case exact:
		v = longQuotient(mantissa, -power)
	case at-from > longestNumber:
		return 0, word, from
	default:
		var err error
		if v, err = strconv.ParseFloat(string(text[first:at]), 64); err != nil {
			return 0, word, from
		}
	}
	if text[from] == '-' {
		v = -v
	}
	return v, k, at
}

// exponentAt reads digits with or without a sign. If there are none, the end is 0.
func exponentAt(text []byte, at int) (exponent, end int) {
	sign := 1
	if at < len(text) && (text[at] == '-' || text[at] == '+') {
		sign, at = int(',')-int(text[at]), at+1 // the comma lies between the two signs
	}
	for ; at < len(text) && isDigit(text[at]); at++ {
		exponent, end = min(10*exponent+int(text[at]-'0'), 1e8), at+1
	}
	return sign * exponent, end
}

var powersOfFive = func() (powers [len(powersOfTen)]uint64) {
	powers[0] = 1
	for i := range powers[1:] {
		powers[i+1] = 5 * powers[i]
	}
	return powers
}()

// longQuotient returns mantissa/10^places, rounded correctly. Python and NumPy write every number with this many digits.
func longQuotient(mantissa uint64, places int) float64 {
	divisor := powersOfFive[places]
	// The quotient gets 62 or 63 bits, of which the last also tells whether anything remained.
	up, down := bits.LeadingZeros64(mantissa), bits.LeadingZeros64(divisor)
	quotient, remainder := bits.Div64(mantissa<<up>>2, mantissa<<up<<62, divisor<<down)
	if remainder != 0 {
		quotient |= 1
	}
	return float64(int64(quotient)) * math.Float64frombits(uint64(1023+down-up-62-places)<<52)
}
