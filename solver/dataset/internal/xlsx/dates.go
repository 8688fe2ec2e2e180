package xlsx

import (
	"math"
	"strconv"
	"strings"
	"time"
)

// A style is what a number format shows of a date. It is 0 for a plain number.
type style uint8

const (
	showsDate style = 1 << iota
	showsTime
)

// builtIn has the style of each of Excel's own formats, from number 0, as a digit. Those from 27 to 36 and from 50 are Asian.
const builtIn = "00000000000000" + "111122223" + "0000" + "1111122111" + "00000000" + "222" + "00" + "111111111" + "000000000000" + "11112232221"

func (b *Book) loadStyles(s *scanner) error {
	custom := map[int]style{}
	for inCells := false; s.next(); {
		switch {
		case s.at("numFmt") && b.styles == nil: // the later ones belong to conditional formats
			if len(custom) == mostParts {
				return tooMany("number formats")
			}
			custom[whole([]byte(s.get("numFmtId")))] = styleOf(s.get("formatCode"))
		case string(s.name) == "cellXfs":
			inCells = !s.closes
		case inCells && s.at("xf"):
			id := whole([]byte(s.get("numFmtId")))
			shows, isCustom := custom[id]
			if !isCustom && id >= 0 && id < len(builtIn) {
				shows = style(builtIn[id] - '0')
			}
			b.styles = append(b.styles, shows)
		}
	}
	return s.err
}

// styleOf reads the first section of a format such as [$-409]d\-mmm\-yy;@ or 0.0" days".
func styleOf(format string) (shows style) {
	format = strings.ToLower(format)
	if strings.Contains(format, "general") || strings.Contains(format, "standard") {
		return 0
	}
	months := false // or minutes
	for i := 0; i < len(format) && format[i] != ';'; i++ {
		switch rest := format[i+1:]; format[i] {
		case '\\', '_', '*':
			i++
		case '"':
			i += 1 + strings.IndexByte(rest, '"')
		case '[':
			inside, _, _ := strings.Cut(rest, "]")
			if i += 1 + len(inside); inside != "" && strings.Trim(inside, "hms") == "" {
				shows |= showsTime
			}
		case 'y', 'd':
			shows |= showsDate
		case 'h', 's':
			shows |= showsTime
		case 'm':
			months = true
		case '0', '#', '?':
			if shows&showsTime == 0 || !strings.Contains(format, "s.0") && !strings.Contains(format, "].0") {
				return 0
			}
		}
	}
	if shows == 0 && months {
		return showsDate
	}
	return shows
}

// appendDate writes a count of days as 2024-02-29, 13:05:00 or both. It reports whether a calendar has that day.
func (b *Book) appendDate(dst []byte, days float64, shows style) ([]byte, bool) {
	const day, year10000, from1900To1970, from1900To1904 = 86400, 2958466, 25569, 1462
	if !(math.Abs(days) < year10000) {
		return dst, false
	}
	seconds := int64(math.Round(days * day))
	if shows == showsTime { // or a duration, of any number of hours
		if seconds < 0 {
			dst, seconds = append(dst, '-'), -seconds
		}
		if seconds < 10*3600 {
			dst = append(dst, '0')
		}
		return time.Unix(seconds, 0).UTC().AppendFormat(strconv.AppendInt(dst, seconds/3600, 10), ":04:05"), true
	}
	if b.from1904 {
		seconds += from1900To1904 * day
	} else if days >= 0 && days < 60 { // Excel counts a 29 February 1900
		seconds += day
	}
	layout := time.DateTime
	if shows == showsDate {
		layout = time.DateOnly
	}
	return time.Unix(seconds-from1900To1970*day, 0).UTC().AppendFormat(dst, layout), true
}
