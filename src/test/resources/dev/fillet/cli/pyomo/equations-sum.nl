g3 1 1 0	# problem unknown
 6 7 0 0 7 	# vars, constraints, objectives, ranges, eqns
 3 0 0 0 0 0	# nonlinear constrs, objs; ccons: lin, nonlin, nd, nzlb
 0 0	# network constraints: nonlinear, linear
 6 0 0 	# nonlinear vars in constraints, objectives, both
 0 0 0 1	# linear network variables; functions; arith, flags
 0 0 0 0 0 	# discrete variables: binary, integer, nonlinear (b,c,o)
 21 0 	# nonzeros in Jacobian, obj. gradient
 9 9	# max name lengths: constraints, variables
 0 0 0 0 0	# common exprs: b,c,o,c1,o1
C0	#market[0]
o16	#-
o3	# /
o54	# sumlist
3	# (n)
o2	#*
n0.6
v0	#income[0]
o2	#*
n0.4
v1	#income[1]
o2	#*
n0.4
v2	#income[2]
v3	#p[0]
C1	#market[1]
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
v4	#p[1]
C2	#market[2]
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
v5	#p[2]
C3	#budget[0]
n0
C4	#budget[1]
n0
C5	#budget[2]
n0
C6	#level[0]
n0
x6	# initial guess
0 1	#income[0]
1 1	#income[1]
2 1	#income[2]
3 1	#p[0]
4 1	#p[1]
5 1	#p[2]
r	#7 ranges (rhs's)
4 -1	#market[0]
4 -1	#market[1]
4 -1	#market[2]
4 0	#budget[0]
4 0	#budget[1]
4 0	#budget[2]
4 1	#level[0]
b	#6 bounds (on variables)
3	#income[0]
3	#income[1]
3	#income[2]
2 0	#p[0]
2 0	#p[1]
2 0	#p[2]
k5	#intermediate Jacobian column lengths
4
8
12
15
18
J0 4	#market[0]
0 0
1 0
2 0
3 0
J1 4	#market[1]
0 0
1 0
2 0
4 0
J2 4	#market[2]
0 0
1 0
2 0
5 0
J3 2	#budget[0]
0 1
3 -1
J4 2	#budget[1]
1 1
4 -1
J5 2	#budget[2]
2 1
5 -1
J6 3	#level[0]
3 1
4 1
5 1
