// Package wire carries plain Go data between the page and its worker.
//
// Both ends run the same compiled module, so the format names no fields and has no version.
// It exists because encoding/json and encoding/gob would not fit the bundle's size budget,
// and because a trace should cross as one copy of its bytes.
//
// It is a part of Aurea's page, and is not meant for import.
package wire

import (
	"encoding/binary"
	"errors"
	"math"
	"reflect"
	"unsafe"
)

// ErrDamaged reports a message that does not hold a value of the type asked for.
var ErrDamaged = errors.New("wire: the message is damaged")

// Append adds the value that pointer points to onto buffer. It carries the exported fields of
// structs, and pointers, slices, arrays, strings, numbers and booleans; all else arrives as zero.
func Append(buffer []byte, pointer any) []byte {
	return encode(buffer, reflect.ValueOf(pointer).Elem())
}

// Decode fills the zero value that pointer points to from a message made by Append.
func Decode(message []byte, pointer any) error {
	d := decoder{rest: message}
	d.decode(reflect.ValueOf(pointer).Elem())
	if d.damaged || len(d.rest) > 0 {
		return ErrDamaged
	}
	return nil
}

func encode(b []byte, v reflect.Value) []byte {
	switch kind := v.Kind(); {
	case kind == reflect.Bool:
		return appendFlag(b, v.Bool())
	case v.CanInt():
		return binary.AppendVarint(b, v.Int())
	case v.CanUint():
		return binary.AppendUvarint(b, v.Uint())
	case v.CanFloat():
		return binary.AppendUvarint(b, math.Float64bits(v.Float()))
	case kind == reflect.String:
		return append(binary.AppendUvarint(b, uint64(v.Len())), v.String()...)
	case kind == reflect.Pointer:
		if b = appendFlag(b, !v.IsNil()); !v.IsNil() {
			b = encode(b, v.Elem())
		}
	case kind == reflect.Struct:
		for i := range v.NumField() {
			if field := v.Field(i); field.CanSet() {
				b = encode(b, field)
			}
		}
	case kind == reflect.Slice:
		if b = binary.AppendUvarint(b, uint64(v.Len())); isFlat(v.Type().Elem()) {
			return append(b, memoryOf(v)...)
		}
		fallthrough
	case kind == reflect.Array:
		for i := range v.Len() {
			b = encode(b, v.Index(i))
		}
	}
	return b
}

func appendFlag(b []byte, on bool) []byte {
	if on {
		return append(b, 1)
	}
	return append(b, 0)
}

// isFlat reports whether values of t hold no pointers, so that their bytes can be copied.
func isFlat(t reflect.Type) bool {
	switch t.Kind() {
	case reflect.Array:
		return isFlat(t.Elem())
	case reflect.Struct:
		zero := reflect.Zero(t)
		for i := range zero.NumField() {
			if !isFlat(zero.Field(i).Type()) {
				return false
			}
		}
		return true
	default:
		return t.Kind() >= reflect.Bool && t.Kind() <= reflect.Complex128
	}
}

func memoryOf(slice reflect.Value) []byte {
	return unsafe.Slice((*byte)(slice.UnsafePointer()), slice.Len()*int(slice.Type().Elem().Size()))
}

type decoder struct {
	rest    []byte
	damaged bool
}

func (d *decoder) decode(v reflect.Value) {
	switch kind := v.Kind(); {
	case kind == reflect.Bool:
		v.SetBool(d.number() != 0)
	case v.CanInt():
		zigzag := d.number()
		v.SetInt(int64(zigzag>>1) ^ -int64(zigzag&1))
	case v.CanUint():
		v.SetUint(d.number())
	case v.CanFloat():
		v.SetFloat(math.Float64frombits(d.number()))
	case kind == reflect.String:
		v.SetString(string(d.take(d.length())))
	case kind == reflect.Pointer:
		if d.number() != 0 {
			v.Set(reflect.New(v.Type().Elem()))
			d.decode(v.Elem())
		}
	case kind == reflect.Struct:
		for i := range v.NumField() {
			if field := v.Field(i); field.CanSet() {
				d.decode(field)
			}
		}
	case kind == reflect.Slice:
		n := d.length()
		v.Grow(n)
		v.SetLen(n)
		if isFlat(v.Type().Elem()) {
			memory := memoryOf(v)
			copy(memory, d.take(len(memory)))
			return
		}
		fallthrough
	case kind == reflect.Array:
		for i := range v.Len() {
			d.decode(v.Index(i))
		}
	}
}

func (d *decoder) number() uint64 {
	value, size := binary.Uvarint(d.rest)
	if size <= 0 {
		d.damaged = true
		return 0
	}
	d.rest = d.rest[size:]
	return value
}

// length reads a count of items, each of which takes at least a byte.
func (d *decoder) length() int {
	n := d.number()
	if n > uint64(len(d.rest)) {
		d.damaged = true
		return 0
	}
	return int(n)
}

func (d *decoder) take(n int) []byte {
	if n > len(d.rest) {
		d.damaged = true
		return nil
	}
	taken := d.rest[:n]
	d.rest = d.rest[n:]
	return taken
}
