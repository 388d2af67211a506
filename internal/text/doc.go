// Package text is the wing that faces people and other programs: it reads their files,
// and writes results, explanations and pictures.
package text
