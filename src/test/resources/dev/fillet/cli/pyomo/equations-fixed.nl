g3 1 1 0	# problem unknown
 5 6 0 0 6 	# vars, constraints, objectives, ranges, eqns
 2 0 0 0 0 0	# nonlinear constrs, objs; ccons: lin, nonlin, nd, nzlb
 0 0	# network constraints: nonlinear, linear
 5 0 0 	# nonlinear vars in constraints, objectives, both
 0 0 0 1	# linear network variables; functions; arith, flags
 0 0 0 0 0 	# discrete variables: binary, integer, nonlinear (b,c,o)
 16 0 	# nonzeros in Jacobian, obj. gradient
 9 9	# max name lengths: constraints, variables
 0 0 0 0 0	# common exprs: b,c,o,c1,o1
C0	#market[1]
o16	#-
o3	# /
o54	# sumlist
3	# (n)
o2	#*
n0.2
v0	#income[0]
o2	#*
n0.4
v1	#income[1]
o2	#*
n0.4
v2	#income[2]
v3	#p[1]
C1	#market[2]
o16	#-
o3	# /
o54	# sumlist
3	# (n)
o2	#*
n0.2
v0	#income[0]
o2	#*
n0.2
v1	#income[1]
o2	#*
n0.2
v2	#income[2]
v4	#p[2]
C2	#budget[0]
n0
C3	#budget[1]
n0
C4	#budget[2]
n0
C5	#market[0]
n0
x5	# initial guess
0 1	#income[0]
1 1	#income[1]
2 1	#income[2]
3 1	#p[1]
4 1	#p[2]
r	#6 ranges (rhs's)
4 -1	#market[1]
4 -1	#market[2]
4 1	#budget[0]
4 0	#budget[1]
4 0	#budget[2]
4 -1	#market[0]
b	#5 bounds (on variables)
3	#income[0]
3	#income[1]
3	#income[2]
2 0	#p[1]
2 0	#p[2]
k4	#intermediate Jacobian column lengths
4
8
12
14
J0 4	#market[1]
0 0
1 0
2 0
3 0
J1 4	#market[2]
0 0
1 0
2 0
4 0
J2 1	#budget[0]
0 1
J3 2	#budget[1]
1 1
3 -1
J4 2	#budget[2]
2 1
4 -1
J5 3	#market[0]
0 -0.6
1 -0.4
2 -0.4
