package pde

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestCompatibilityAnswersTheFittingQuestion(t *testing.T) {
	const schroedinger = "dependent: a(x, t), b, q, r\nparameters: z\n" +
		"a_x = z*a + q*b, b_x = r*a - z*b, a_t = (q*r - 2*z^2)*a - (2*z*q + q_x)*b, b_t = (r_x - 2*z*r)*a + (2*z^2 - q*r)*b"
	for _, test := range []struct {
		input, eliminate string
		ask, answered    Question
		want             []string
	}{
		{schroedinger, "a b", 0, Extends, []string{"r_xx - r_t - 2*q*r^2", "q_xx + q_t - 2*q^2*r"}},
		{schroedinger + "\na != 0", "a b", 0, Extends, []string{"r_xx - r_t - 2*q*r^2", "q_xx + q_t - 2*q^2*r"}},
		{schroedinger, "a b", Solvable, Solvable, nil},
		// Kadomtsev-Petviashvili: the first condition takes data away, and the second must hold for the rest.
		{"dependent: p(x, y, t), u, w\np_y = p_xx + 2*u*p, p_t = p_xxx + 3*u*p_x + 3/2*(u_x + w)*p", "p", 0, Extends,
			[]string{"w_x - u_y", "u_xxx + 12*u*u_x + 3*w_y - 4*u_t"}},
		// Korteweg-de Vries, with psi_x as the leader of the second equation.
		{"dependent: psi(x, t), u\nparameters: k\npsi_xx = (u - k)*psi, psi_t = (2*u + 4*k)*psi_x - u_x*psi", "psi", 0, Extends,
			[]string{"u_xxx + u_t - 6*u*u_x"}},
		// Camassa-Holm, with an equation between the other unknowns.
		{"dependent: psi(t, x), m, u\nparameters: k\npsi_xx = (1/4 + k*m)*psi, psi_t = (1/(2*k) - u)*psi_x + u_x*psi/2, m = u - u_xx", "psi", 0, Extends,
			[]string{"m_t + u*m_x + 2*m*u_x", "u_xx + m - u"}},
		{"dependent: f(x, t), a, b\na*f_x = f, b*f_t = f", "f", 0, Extends, []string{"b^2*a_t - a^2*b_x"}},
		{"dependent: f(x, y)\nparameters: a\nf_x = a*y*f, f_y = x*f", "f", 0, Extends, []string{"a - 1"}},
		// No q keeps both data free.
		{"dependent: f(x, t), g, q\nf_x = 0, g_x = 0, f_t = x*q*f + x*(q + 1)*g, g_t = 0, q_x = 0", "f g", 0, Solvable, []string{"q_x"}},
		// Burgers, from a Riccati pair.
		{"dependent: w(t, x), u\nw_x = u*w + w^2*u, w_t = (u_x + u^2)*(w + w^2)", "w", Extends, Extends, []string{"u_xx + 2*u*u_x - u_t"}},
		{"dependent: f(x, y), a, b\nf_x = a, f_y = b", "f", 0, Solvable, []string{"b_x - a_y"}},
	} {
		c := complete(t, parse(t, test.input), &Options{Eliminate: strings.Fields(test.eliminate), Question: test.ask})
		assert.Equal(t, test.answered, c.Question, test.input)
		require.Len(t, c.Compatibility.Equations, len(test.want), "%s\n%s", test.input, c.Compatibility)
		for i, e := range c.Compatibility.Equations {
			assert.True(t, proportional(t, e.Left, test.want[i]), "%s for %s", e, test.want[i])
		}
	}
	for _, o := range []*Options{{Question: Extends}, {Eliminate: []string{"v"}, Question: 3}, {Eliminate: []string{"u"}, Question: Extends}} {
		_, err := parse(t, header+"u_x = f").Complete(t.Context(), o)
		assert.ErrorIs(t, err, ErrInput)
	}
}
