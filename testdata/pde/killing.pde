# Killing vectors (X, Y, Z) of Euclidean space: 3 translations and 3 rotations.
independent: x, y, z
dependent: X, Y, Z
X_x = 0, Y_y = 0, Z_z = 0
X_y = -Y_x, X_z = -Z_x, Y_z = -Z_y
