# Clairaut's equation: the lines u = c*x + c^2, and their envelope.
dependent: u(x)
u = x*u' + u'^2
