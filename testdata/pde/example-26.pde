# The leaders of Example 26 of Caboara, Kreuzer and Robbiano:
# four cross-derivatives, and three conditions.
independent: x1, x2, x3, x4, x5
dependent: u, f1, f2, f3, f4
ranking: u > f1, f2, f3, f4
u[x2^2, x3^6, x4, x5^6] = f1
u[x1^8, x2, x4, x5^4] = f2
u[x1^8, x2^2, x3^6] = f3
u[x1^8, x3^6, x5^4] = f4
