# Marvan's first example: passive exactly if f' g = g' f.
independent: x, y
dependent: u
functions: f(u), g(u)
u_x = f(u)
u_y = g(u)
