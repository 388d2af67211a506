# Maxwell's equations in vacuum, with the speed of light 1.
independent: t, x, y, z
dependent: Ex, Ey, Ez, Bx, By, Bz
# Gauss
Ex_x + Ey_y + Ez_z = 0
Bx_x + By_y + Bz_z = 0
# Faraday
Bx_t = Ey_z - Ez_y, By_t = Ez_x - Ex_z, Bz_t = Ex_y - Ey_x
# Ampere
Ex_t = Bz_y - By_z, Ey_t = Bx_z - Bz_x, Ez_t = By_x - Bx_y
