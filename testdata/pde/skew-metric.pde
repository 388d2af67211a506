# Killing vectors of a metric with six rational entries off the diagonal.
# None depends on t, and the translation in t is the only symmetry.
independent: t, x, y, z
dependent: T, X, Y, Z
2*(-1)*T_t + 2*(y/(1 + z^2))*X_t + 2*(1/(x + z))*Y_t + 2*(x/(2 + y))*Z_t = 0
Y*diff(y/(1 + z^2), y) + Z*diff(y/(1 + z^2), z) + (y/(1 + z^2))*T_t + X_t + (z/(1 + x*y))*Y_t
  + (1/(1 + y^2))*Z_t + (-1)*T_x + (y/(1 + z^2))*X_x + (1/(x + z))*Y_x + (x/(2 + y))*Z_x = 0
X*diff(1/(x + z), x) + Z*diff(1/(x + z), z) + (1/(x + z))*T_t + (z/(1 + x*y))*X_t + Y_t + (x/(3 + z))*Z_t
  + (-1)*T_y + (y/(1 + z^2))*X_y + (1/(x + z))*Y_y + (x/(2 + y))*Z_y = 0
X*diff(x/(2 + y), x) + Y*diff(x/(2 + y), y) + (x/(2 + y))*T_t + (1/(1 + y^2))*X_t + (x/(3 + z))*Y_t + Z_t
  + (-1)*T_z + (y/(1 + z^2))*X_z + (1/(x + z))*Y_z + (x/(2 + y))*Z_z = 0
2*(y/(1 + z^2))*T_x + 2*X_x + 2*(z/(1 + x*y))*Y_x + 2*(1/(1 + y^2))*Z_x = 0
X*diff(z/(1 + x*y), x) + Y*diff(z/(1 + x*y), y) + Z*diff(z/(1 + x*y), z) + (1/(x + z))*T_x
  + (z/(1 + x*y))*X_x + Y_x + (x/(3 + z))*Z_x + (y/(1 + z^2))*T_y + X_y + (z/(1 + x*y))*Y_y
  + (1/(1 + y^2))*Z_y = 0
Y*diff(1/(1 + y^2), y) + (x/(2 + y))*T_x + (1/(1 + y^2))*X_x + (x/(3 + z))*Y_x + Z_x + (y/(1 + z^2))*T_z
  + X_z + (z/(1 + x*y))*Y_z + (1/(1 + y^2))*Z_z = 0
2*(1/(x + z))*T_y + 2*(z/(1 + x*y))*X_y + 2*Y_y + 2*(x/(3 + z))*Z_y = 0
X*diff(x/(3 + z), x) + Z*diff(x/(3 + z), z) + (x/(2 + y))*T_y + (1/(1 + y^2))*X_y + (x/(3 + z))*Y_y + Z_y
  + (1/(x + z))*T_z + (z/(1 + x*y))*X_z + Y_z + (x/(3 + z))*Z_z = 0
2*(x/(2 + y))*T_z + 2*(1/(1 + y^2))*X_z + 2*(x/(3 + z))*Y_z + 2*Z_z = 0
