# Conformal Killing vectors of Euclidean space: the 10 dimensions of so(4,1).
independent: x, y, z
dependent: X, Y, Z
X_x = Y_y, Y_y = Z_z
X_y = -Y_x, X_z = -Z_x, Y_z = -Z_y
