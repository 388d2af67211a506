# Janet's example with right-hand sides. Eliminate u.
independent: x, y, z
dependent: u, f, g
f = u_zz + y*u_xx
g = u_yy
