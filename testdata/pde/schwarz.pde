# A determining system of Schwarz, whose Janet basis is of order 1.
independent: x, y
dependent: w, z
2*y*z_yy = -z_y
w_xx = 8*y*w + 8*y^2*z_x - 4*y^2*w_y
2*y*w_xy = y*z_xx + w_x + 12*y^3*z_y
2*y^2*w_yy = 4*y^2*z_xy + y*w_y - w
