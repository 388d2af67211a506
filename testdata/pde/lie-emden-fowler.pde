# The determining equations of the point symmetries X d/dx + Y d/dy of y'' = x^n y^2.
independent: x, y
dependent: X, Y
parameters: n
X_yy = 0
Y_yy = 2*X_xy
2*Y_xy - X_xx = 3*x^n*y^2*X_y
Y_xx + (Y_y - 2*X_x)*x^n*y^2 = n*x^(n - 1)*y^2*X + 2*x^n*y*Y
