x,y,z
0
x^2*y^2,
x^2*z,
y^2*z,
x*y*z
