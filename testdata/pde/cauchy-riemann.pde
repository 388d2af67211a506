# u + iv is holomorphic. Eliminate u.
independent: x, y
dependent: u, v
u_x = v_y
u_y = -v_x
