# (P, Q, R) is the gradient of u. Eliminate u.
independent: x, y, z
dependent: u, P, Q, R
P = u_x, Q = u_y, R = u_z
