# The strain e of a displacement (u, v, w). Eliminate the displacement.
independent: x, y, z
dependent: u, v, w, e11, e22, e33, e12, e13, e23
e11 = u_x, e22 = v_y, e33 = w_z
e12 = (u_y + v_x)/2, e13 = (u_z + w_x)/2, e23 = (v_z + w_y)/2
