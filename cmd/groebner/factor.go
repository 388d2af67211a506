package main

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/groebner/groebner/poly"
)

// attachArithmetic gives cmd an action on polynomials that computes no basis.
func attachArithmetic(cmd *cobra.Command, action func(*query, *poly.System) error) *cobra.Command {
	q := &query{input: addInputFlags(cmd)}
	choiceFlag(cmd, &q.json, "format", "the output's `FORMAT`", []string{"text", "json"}, false, true)
	return setAction(cmd, func(in *invocation, args []string) error {
		q.invocation = in
		system, err := q.input.read(in, args)
		if err != nil {
			return err
		} else if system.Module != nil {
			return refuseVectors(q)
		}
		return action(q, system)
	})
}

// ringHead starts the JSON of an answer that holds polynomials as text.
type ringHead struct {
	answerHead
	Variables      []string `json:"variables"`
	Characteristic string   `json:"characteristic"`
}

func ringHeadOf(ring *poly.Ring, proved bool) ringHead {
	return ringHead{headOf(proved), ring.Variables(), ring.Field().Characteristic().String()}
}

func newFactorCommand() *cobra.Command {
	return attachArithmetic(&cobra.Command{
		Use:   "factor [flags] FILE | POLYNOMIAL...",
		Short: "Write polynomials as products of irreducible ones",
		Example: `  groebner factor "x^4 + 4*y^4"
  groebner factor --char 2 "x^8 + x"`,
	}, askFactors)
}

type powerJSON struct {
	Text         string `json:"text"`
	Multiplicity int    `json:"multiplicity"`
}

type productJSON struct {
	Unit    string      `json:"unit"`
	Factors []powerJSON `json:"factors"`
}

func askFactors(q *query, system *poly.System) error {
	answer := struct {
		ringHead
		Products []productJSON `json:"products"`
	}{ringHeadOf(system.Ring, true), []productJSON{}}
	var lines []string
	for _, f := range system.Polys {
		product, err := f.Factor(q.ctx)
		if err != nil {
			return err
		}
		factors := mapList(product.Factors, func(p poly.Factor) powerJSON { return powerJSON{p.Poly.String(), p.Multiplicity} })
		answer.Products, lines = append(answer.Products, productJSON{product.Unit.RatString(), nonNil(factors)}), append(lines, product.String())
	}
	return printAnswer(q, strings.Join(lines, ",\n"), answer)
}

func newGCDCommand() *cobra.Command {
	return attachArithmetic(&cobra.Command{
		Use:     "gcd [flags] FILE | POLYNOMIAL...",
		Short:   "Print the monic greatest common divisor of polynomials",
		Example: `  groebner gcd "x^2 - y^2" "x^3 - y^3"`,
	}, askGCD)
}

func askGCD(q *query, system *poly.System) (err error) {
	gcd := system.Ring.Zero()
	for _, f := range system.Polys {
		if gcd, err = gcd.GCD(q.ctx, f); err != nil {
			return err
		}
	}
	return printAnswer(q, gcd.String(), struct {
		ringHead
		GCD poly.Poly `json:"gcd"`
	}{ringHeadOf(system.Ring, true), gcd})
}
