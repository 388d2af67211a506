# Point symmetries X d/dx + Y d/dy of y'' = 0: the 8 dimensions of sl(3).
independent: x, y
dependent: X, Y
Y_xx = 0, X_yy = 0
X_xx = 2*Y_xy
Y_yy = 2*X_xy
