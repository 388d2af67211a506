package foreign_test

// A sample is a file, and the ring and the elements that it declares.
type sample struct{ text, want string }

var singularSamples = []sample{
	{"ring r=0,(x,y),lp; ideal i=x2y-3/2x, 2xy^2;", "Q[x, y] (lex) [x^2*y - 3/2*x 4*x^2*y^2]"},
	{"ring r;\nideal i = x-1;", "GF(32003)[x, y, z] (grevlex) [x + 32002]"},
	{
		"LIB \"general.lib\"; // ideal j = 1;\noption(redSB); system(\"--ticks-per-sec\", 1000); int n = 3; int k = -2;\n/* a ring */ ring r = 7, x(1..n), (dp(1), lp);\n" +
			"poly f = x(1)^n + k; ideal i = f*x(2), x(3);\nideal j = std(i); print(j); vdim(j); quit;\ni = 0;",
		"GF(7)[x(1), x(2), x(3)] (grevlex(1),lex(2)) [x(1)^3*x(2) + 5*x(2) x(3)]",
	},
	{"ring r=0,(a(1..2)(0..1)),Dp; ideal i; i[2]=a(2)(0); i[1]=a(1)(1);", "Q[a(1)(0), a(1)(1), a(2)(0), a(2)(1)] (grlex) [a(1)(1) a(2)(0)]"},
	{"ring r=0,(x,y),wp(2,3); poly f=x; ideal i=f; f=f^2; i=i,f; i=i+ideal(y)+(x2+y2);", "Q[x, y] (wgrevlex(2,3)) [x x^2 y y^2 + x^2]"},
	{"ring r=0,(x,y),M(1,1,0,-1); ideal i=x/2/3, 2/3^2*y, -x^2;", "Q[x, y] (matrix(1,1;0,-1)) [3/2*x 4/9*y -x^2]"},
	{"ring r=0,(x,y,z),(a(1,1),dp); ideal i=z3+x;", "Q[x, y, z] (matrix(1,1,0;1,1,1;0,0,-1;0,-1,0)) [x + z^3]"},
	{"ring r=QQ[x,y]; number c=1/3; ideal i=c*x, y; groebner(i);", "Q[x, y] (grevlex) [1/3*x y]"},
	{"ring r=0,(x,y),(c,dp); vector v=[x,y]; module m=v,[1];", "Q[x, y] (grevlex) [[x, y] [1, 0]]"},
}

var macaulay2Samples = []sample{
	{"R = QQ[x,y]\nI = ideal(2*x^2 - 1/2*y,\n  x*y)", "Q[x, y] (grevlex) [2*x^2 - 1/2*y x*y]"},
	{"QQ[a..c]; I = ideal {a, b*c}", "Q[a, b, c] (grevlex) [a b*c]"},
	{
		"restart\nneedsPackage(\"Depth\", DebuggingMode => false) -- I = 1\nkk = ZZ/101; n = 2; k = -1\nR = kk[x_1..x_n, y, MonomialOrder => Lex]\n" +
			"-* f = 0 *-\nf = x_1^n +\n  k*y\nI = ideal(f, R_1)\ntime G = gens gb I\nprint dim I\nend\nI = 0",
		"GF(101)[x_1, x_2, y] (lex) [x_1^2 + 100*y x_2]",
	},
	{"R = ZZ/7[x_(1,1)..x_(2,1), MonomialOrder => GLex]\nI = ideal(x_(2,1) - 1)", "GF(7)[x_(1,1), x_(2,1)] (grlex) [x_(2,1) + 6]"},
	{"R = QQ[x,y,z, MonomialOrder => Eliminate 1]; I = ideal(x + z^3)", "Q[x, y, z] (matrix(1,0,0;1,1,1;0,0,-1;0,-1,0)) [x + z^3]"},
	{"R = QQ[x,y, Degrees => {2,3}]; L = {x, y}; I = ideal L; I = I + ideal(x*y) + 1", "Q[x, y] (wgrevlex(2,3)) [x y x*y 1]"},
	{"R = GF(5)[x,y,z, MonomialOrder => {Lex => 1, GRevLex => 2}]; I = ideal matrix {{x, y}, {z, 1}}", "GF(5)[x, y, z] (lex(1),grevlex(2)) [x z y 1]"},
	{"R = QQ[x,y, MonomialOrder => {Position => Down}]; I = image matrix {{x, 1}, {y, 0}}", "Q[x, y] (grevlex) [[x, y] [1, 0]]"},
}

const msolveHead = "#Reduced Groebner basis data\n#---\n#field characteristic: 7\n#variable order:       y, x\n"

var msolveSamples = []sample{
	{
		msolveHead + "#monomial order:       graded reverse lexicographical\n#length of basis:      2 elements\n#---\n[1*y^1+6,\n1*x^2]:\n",
		"GF(7)[y, x] (grevlex) [y + 6 x^2]",
	},
	{
		msolveHead + "#monomial order:       eliminating first variable, blocks: graded reverse lexicographical\n[x^2]:",
		"GF(7)[y, x] (grevlex(1),grevlex(1)) [x^2]",
	},
	{
		"#Reduced Groebner basis for input in characteristic 0\n#for variable order a, b\n#w.r.t. grevlex monomial ordering\n#consisting of 1 elements:\n[3*a-b]:",
		"Q[a, b] (grevlex) [3*a - b]",
	},
}

var phcpackSamples = []sample{
	{"2\n y**2 + 1.5E+00*x;\n x*y\n - 1;\n\nTITLE : two curves; a test\n\nTHE SOLUTIONS :\n1 2\n", "Q[y, x] (grevlex) [y^2 + 3/2*x y*x - 1]"},
	{" 1 2\n(a - b1)^2;", "Q[a, b1] (grevlex) [a^2 - 2*a*b1 + b1^2]"},
}

var bertiniSamples = []sample{
	{
		"% two groups\nCONFIG\n TrackType: 1;\nEND;\nINPUT\n variable_group x; variable_group y;\n function g, f;\n constant c;\n" +
			" c = 0.5; s = x + y; % shared\n f = s^2; g = c*s - 1e1;\nEND;\n",
		"Q[x, y] (grevlex) [1/2*x + 1/2*y - 10 x^2 + 2*x*y + y^2]",
	},
	{"hom_variable_group u, v;\nfunction f;\nf = u*v;", "Q[u, v] (grevlex) [u*v]"},
}

var jsonSamples = []sample{
	{`{"variables": ["x", "m[1]"], "characteristic": 5, "order": "lex", "later": {}, "elements": [{"text": "x - m[1]^2"}]}`, "GF(5)[x, m[1]] (lex) [x + 4*m[1]^2]"},
	{
		`{"version": 1, "variables": ["x"], "characteristic": "0", "rank": 2, "ranking": "pot", "elements": [{"text": "[0, x]",
		"terms": [{"coefficient": "1", "exponents": [1], "component": 1}]}, {"terms": [{"coefficient": "-1/2", "exponents": [0]}]}]}`,
		"Q[x] (grevlex) [[0, x] [-1/2, 0]]",
	},
}

const sympyHead = "from sympy import *\nx = Symbol(\"x\")\ny_ = Symbol('y[1]')\ngens = [x, y_]\n"

var sympySamples = []sample{
	{sympyHead + "domain = QQ\norder = \"lex\"\nG = S([Add(x**2, -Rational(1, 0x10)), y_]) # two\n", "Q[x, y[1]] (lex) [x^2 - 1/16 y[1]]"},
	{sympyHead + "domain = GF(3)\norder = lambda m: (2*m[0] + m[1], -1*m[1],)\nG = [[x, 4], [0, y_],]\n", "GF(3)[x, y[1]] (matrix(2,1;0,-1)) [[x, 1] [0, y[1]]]"},
}
