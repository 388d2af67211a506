x,y,z
0
x^4,
y^4,
z^3,
x^2*y^2,
x^3*z,
x*y*z^2
