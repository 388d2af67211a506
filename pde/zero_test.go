package pde

import (
	"context"
	"reflect"
	"testing"

	"github.com/stretchr/testify/assert"
)

// TestEveryMethodTakesZeroValues calls each with zero arguments, but a context that works.
func TestEveryMethodTakesZeroValues(t *testing.T) {
	s := parse(t, header+"u_x = v")
	for _, receiver := range []any{
		(*System)(nil), &System{}, &System{Space: &Space{}}, &System{Space: s.Space, Equations: []Equation{{}}}, s,
		(*Space)(nil), &Space{}, s.Space, (*Completion)(nil), &Completion{}, complete(t, s, nil), (*Series)(nil), &Series{},
		(*EquationError)(nil), &EquationError{}, Expr{}, Expr{}.Pow(-1), s.Space.Var("u"), Equation{}, HilbertSeries{}, Question(0),
	} {
		value := reflect.ValueOf(receiver)
		for method, call := range value.Methods() {
			for _, ctx := range []context.Context{nil, t.Context()} {
				var arguments []reflect.Value
				for in := range call.Type().Ins() {
					argument := reflect.Zero(in)
					if ctx != nil && in == reflect.TypeFor[context.Context]() {
						argument = reflect.ValueOf(ctx)
					}
					arguments = append(arguments, argument)
				}
				if call.Type().IsVariadic() {
					arguments = arguments[:len(arguments)-1]
				}
				assert.NotPanics(t, func() { call.Call(arguments) }, "%T.%s", receiver, method.Name)
			}
		}
	}
}
